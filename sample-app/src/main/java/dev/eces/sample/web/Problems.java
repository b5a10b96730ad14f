package dev.eces.sample.web;

import dev.eces.sample.topology.TopologyException;
import dev.eces.spring.worlds.NoSuchWorldException;
import dev.eces.spring.worlds.WorldUnavailableException;
import dev.eces.store.NotYetStoredException;
import dev.eces.store.StoreException;
import java.util.Comparator;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.TypeMismatchException;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpMethod;
import org.springframework.http.HttpStatus;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.ProblemDetail;
import org.springframework.http.ResponseEntity;
import org.springframework.http.converter.HttpMessageNotReadableException;
import org.springframework.validation.FieldError;
import org.springframework.web.ErrorResponseException;
import org.springframework.web.bind.MethodArgumentNotValidException;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import org.springframework.web.context.request.WebRequest;
import org.springframework.web.servlet.mvc.method.annotation.ResponseEntityExceptionHandler;
import tools.jackson.core.JacksonException;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.databind.exc.UnrecognizedPropertyException;

/** Answers failures with RFC 9457 problem details. For a bad request, their {@code field} member names what was wrong. */
@RestControllerAdvice
class Problems extends ResponseEntityExceptionHandler {

    private static final Map<String, String> EXPECTED = Map.of(
            "source", "must be a node's id",
            "target", "must be a node's id",
            "mbps", "must be a whole number above 0",
            "leaseSeconds", "must be a number above 0",
            "up", "must be true or false");

    static ErrorResponseException badField(String field, String complaint) {
        return problem(HttpStatus.BAD_REQUEST, field, field + " " + complaint + ".");
    }

    static ErrorResponseException unknown(String kind, @Nullable Object id) {
        return problem(HttpStatus.NOT_FOUND, "id", "No " + kind + " has the id " + id + ".");
    }

    @ExceptionHandler(TopologyException.class)
    ResponseEntity<Object> badFile(TopologyException e) {
        return reply(problem(HttpStatus.BAD_REQUEST, "body", String.valueOf(e.getMessage())));
    }

    @ExceptionHandler(NoSuchWorldException.class)
    ResponseEntity<Object> noSuchNetwork() {
        return reply(problem(HttpStatus.NOT_FOUND, "name", "No network has this name. It may have been deleted."));
    }

    @ExceptionHandler(WorldUnavailableException.class)
    ProblemDetail noAnswer(WorldUnavailableException e, HttpMethod method) {
        logger.warn(e.getMessage());
        return ProblemDetail.forStatusAndDetail(
                HttpStatus.SERVICE_UNAVAILABLE,
                e.mayHaveRun() && !method.equals(HttpMethod.GET)
                        ? "The network does not answer. This request may still take effect, so look before you repeat it."
                        : "The network does not answer. Nothing has changed. Try again later.");
    }

    // The store's own messages name files and hosts, so they are for the log alone.
    @ExceptionHandler(StoreException.class)
    ProblemDetail refused() {
        return unavailable("Nothing has changed. Try again later.");
    }

    @ExceptionHandler(NotYetStoredException.class)
    ProblemDetail notYetStored(HttpMethod method) {
        return unavailable(
                method.equals(HttpMethod.GET)
                        ? "The latest state is not safe yet. Try again later."
                        : "This request may still take effect. Once the database is back, look before you repeat it.");
    }

    private static ProblemDetail unavailable(String consequence) {
        return ProblemDetail.forStatusAndDetail(
                HttpStatus.SERVICE_UNAVAILABLE, "The database does not take changes. " + consequence);
    }

    @Override
    protected ResponseEntity<Object> handleMethodArgumentNotValid(
            MethodArgumentNotValidException e, HttpHeaders headers, HttpStatusCode status, WebRequest request) {
        return reply(badValue(e.getFieldErrors().stream()
                .map(FieldError::getField)
                .min(Comparator.naturalOrder())
                .orElseThrow()));
    }

    @Override
    protected ResponseEntity<Object> handleHttpMessageNotReadable(
            HttpMessageNotReadableException e, HttpHeaders headers, HttpStatusCode status, WebRequest request) {
        if (e.getCause() instanceof UnrecognizedPropertyException json) {
            return reply(badField(json.getPropertyName(), "is not a field of this request"));
        }
        if (e.contains(StreamConstraintsException.class)) {
            return reply(badField("body", "is too large"));
        }
        if (e.getCause() instanceof JacksonException json && !json.getPath().isEmpty()) {
            return reply(badValue(json.getPath().get(0).getPropertyName()));
        }
        return reply(badField("body", "must be one JSON object"));
    }

    @Override
    protected ResponseEntity<Object> handleTypeMismatch(
            TypeMismatchException e, HttpHeaders headers, HttpStatusCode status, WebRequest request) {
        return reply(unknown("flow or link", e.getValue()));
    }

    private static ErrorResponseException badValue(String field) {
        return badField(field, EXPECTED.getOrDefault(field, "is not valid"));
    }

    static ErrorResponseException problem(HttpStatus status, String field, String detail) {
        ProblemDetail problem = ProblemDetail.forStatusAndDetail(status, detail);
        problem.setProperty("field", field);
        return new ErrorResponseException(status, problem, null);
    }

    private static ResponseEntity<Object> reply(ErrorResponseException problem) {
        return ResponseEntity.status(problem.getStatusCode()).body(problem.getBody());
    }
}

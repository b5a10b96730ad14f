package dev.eces.spring.internal.calls;

import dev.eces.values.internal.Allowance;
import dev.eces.values.internal.Misfit;
import dev.eces.values.internal.Site;
import dev.eces.values.internal.ValueFormat;
import java.net.URI;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.ProblemDetail;
import org.springframework.web.ErrorResponseException;
import org.springframework.web.server.ResponseStatusException;

/** Copies the status, reason, headers and problem detail of spring-web's exceptions. Loaded only if that is present. */
final class SpringWebDetails implements HttpDetails {
    private static final String STATUS = "http.status";
    private static final String HAS_REASON = "http.hasReason";
    private static final String RESPONSE = "http.response";
    private static final ValueFormat FORMAT = ValueFormat.ofPortable(Response.class, Object.class, Site.of(RESPONSE));

    record Response(
            @Nullable String reason,
            @Nullable String type,
            @Nullable String title,
            @Nullable String detail,
            @Nullable String instance,
            Map<String, List<String>> headers,
            Map<String, Extra> extras) {}

    /** A problem detail's own property has no declared type, so all but numbers and truth values go as text. */
    record Extra(
            @Nullable String text,
            @Nullable Long whole,
            @Nullable Double fraction,
            @Nullable Boolean truth) {
        static Extra of(@Nullable Object value) {
            if (value instanceof Long || value instanceof Integer) {
                return new Extra(null, ((Number) value).longValue(), null, null);
            } else if (value instanceof Double fraction) {
                return new Extra(null, null, fraction, null);
            } else if (value instanceof Boolean truth) {
                return new Extra(null, null, null, truth);
            }
            return new Extra(textOf(value), null, null, null);
        }

        @Nullable
        Object value() {
            if (whole != null) {
                return whole;
            } else if (fraction != null) {
                return fraction;
            }
            return truth != null ? truth : text;
        }
    }

    private SpringWebDetails() {}

    static HttpDetails create() {
        return new SpringWebDetails();
    }

    @Override
    public void capture(Throwable failure, Map<String, String> properties, int largest) {
        if (!(failure instanceof ErrorResponseException error)) {
            return;
        }
        properties.put(STATUS, String.valueOf(error.getStatusCode().value()));
        properties.put(HAS_REASON, String.valueOf(error instanceof ResponseStatusException));
        ProblemDetail body = error.getBody();
        Map<String, List<String>> headers = new LinkedHashMap<>();
        error.getHeaders().forEach(headers::put);
        Map<String, Extra> extras = new LinkedHashMap<>();
        if (body.getProperties() != null) {
            body.getProperties().forEach((name, value) -> extras.put(name, Extra.of(value)));
        }
        Response response = new Response(
                error instanceof ResponseStatusException status ? status.getReason() : null,
                textOf(body.getType()),
                body.getTitle(),
                body.getDetail(),
                textOf(body.getInstance()),
                headers,
                extras);
        try {
            properties.put(RESPONSE, FORMAT.encode(response, new Allowance(largest)));
        } catch (Misfit e) {
            // The status goes alone.
        }
    }

    @Override
    public @Nullable Object argument(Class<?> type, Thrown.Part part) {
        HttpStatusCode status = statusOf(part);
        if (status == null) {
            return null;
        } else if (type == ProblemDetail.class) {
            return ProblemDetail.forStatus(status);
        }
        return HttpStatusCode.class.isAssignableFrom(type) && type.isInstance(status) ? status : null;
    }

    @Override
    public boolean restore(Throwable made, Thrown.Part part) {
        if (!(made instanceof ErrorResponseException error)) {
            return true;
        }
        String json = part.properties().get(RESPONSE);
        if (json != null) {
            Response response = (Response) Objects.requireNonNull(FORMAT.decode(json));
            fill(error.getBody(), response);
            fill(error.getHeaders(), response);
        }
        return error.getStatusCode().equals(statusOf(part));
    }

    @Override
    public @Nullable Throwable standIn(Thrown.Part part, @Nullable Throwable cause) {
        HttpStatusCode status = statusOf(part);
        if (status == null) {
            return null;
        }
        String json = part.properties().get(RESPONSE);
        Response response = json == null ? null : (Response) FORMAT.decode(json);
        ErrorResponseException made = Boolean.parseBoolean(part.properties().get(HAS_REASON))
                ? new WithHeaders(status, response == null ? null : response.reason, cause)
                : new ErrorResponseException(status, cause);
        restore(made, part);
        return made;
    }

    private static void fill(ProblemDetail body, Response response) {
        if (response.type != null) {
            body.setType(URI.create(response.type));
        }
        body.setTitle(response.title);
        body.setDetail(response.detail);
        body.setInstance(response.instance == null ? null : URI.create(response.instance));
        response.extras.forEach((name, extra) -> body.setProperty(name, extra.value()));
    }

    /** A subclass may make its headers from its fields, and hand them out read-only. */
    private static void fill(HttpHeaders headers, Response response) {
        response.headers.forEach((name, values) -> {
            if (headers.getFirst(name) == null) {
                values.forEach(value -> headers.add(name, value));
            }
        });
    }

    private static @Nullable HttpStatusCode statusOf(Thrown.Part part) {
        String status = part.properties().get(STATUS);
        return status == null ? null : HttpStatusCode.valueOf(Integer.parseInt(status));
    }

    private static @Nullable String textOf(@Nullable Object value) {
        return value == null ? null : value.toString();
    }

    /** Spring's own class takes no headers in every version. */
    private static final class WithHeaders extends ResponseStatusException {
        private static final long serialVersionUID = 1L;

        private final HttpHeaders ownHeaders = new HttpHeaders();

        WithHeaders(HttpStatusCode status, @Nullable String reason, @Nullable Throwable cause) {
            super(status, reason, cause);
        }

        @Override
        public HttpHeaders getHeaders() {
            return ownHeaders;
        }
    }
}

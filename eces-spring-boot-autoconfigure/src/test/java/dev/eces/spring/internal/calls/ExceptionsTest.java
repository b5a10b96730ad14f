package dev.eces.spring.internal.calls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.eces.spring.worlds.NoSuchWorldException;
import dev.eces.spring.worlds.WorldCallException;
import dev.eces.spring.worlds.WorldUnavailableException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.net.URI;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.beans.BeanUtils;
import org.springframework.http.HttpMethod;
import org.springframework.http.HttpStatus;
import org.springframework.http.HttpStatusCode;
import org.springframework.web.ErrorResponseException;
import org.springframework.web.server.MethodNotAllowedException;
import org.springframework.web.server.ResponseStatusException;

class ExceptionsTest {
    private static final AtomicBoolean INITIALIZED = new AtomicBoolean();

    interface Fails {
        void run() throws IOException;
    }

    private static Throwable across(Throwable failure) {
        return catchThrowable(OneWorld.proxy(Fails.class, () -> sneak(failure))::run);
    }

    @SuppressWarnings("unchecked")
    private static <T extends Throwable> void sneak(Throwable failure) throws T {
        throw (T) failure;
    }

    @SuppressWarnings("unchecked")
    private static <T extends Throwable> T assertSame(T failure) {
        Throwable copy = across(failure);
        assertThat(copy).isNotSameAs(failure).isExactlyInstanceOf(failure.getClass());
        assertThat(copy.getMessage()).isEqualTo(failure.getMessage());
        return (T) copy;
    }

    @Test
    void everyExceptionOfTheLibraryComesBackAsItselfWithItsProperties() throws Exception {
        List<Class<?>> classes = new ClassFileImporter()
                .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS).importPackages("dev.eces").stream()
                        .filter(type -> type.isAssignableTo(Throwable.class))
                        .<Class<?>>map(JavaClass::reflect)
                        .filter(type -> !Modifier.isAbstract(type.getModifiers()))
                        .toList();
        assertThat(classes)
                .extracting(Class::getSimpleName)
                .contains("KeyTakenException", "OutageException", "WiringException", "WorldCallException", "Misfit");

        for (Class<?> type : classes) {
            for (Constructor<?> constructor : type.getDeclaredConstructors()) {
                Throwable failure = sample(constructor);

                Throwable copy = assertSame(failure);

                assertThat(String.valueOf(copy.getCause()))
                        .as("%s", constructor)
                        .isEqualTo("" + failure.getCause());
                for (Field field : type.getDeclaredFields()) {
                    if (!Modifier.isTransient(field.getModifiers())
                            && !field.getType().getName().startsWith("org.")) {
                        field.setAccessible(true);
                        assertThat(field.get(copy)).as("%s", field).isEqualTo(field.get(failure));
                    }
                }
            }
        }
    }

    private static Throwable sample(Constructor<?> constructor) {
        return (Throwable) BeanUtils.instantiateClass(
                constructor,
                Stream.of(constructor.getParameters())
                        .map(ExceptionsTest::sample)
                        .toArray());
    }

    private static Object sample(Parameter parameter) {
        Class<?> type = parameter.getType();
        if (Throwable.class.isAssignableFrom(type) && type.getName().startsWith("dev.eces.")) {
            return sample(type.getDeclaredConstructors()[0]);
        }
        Map<Class<?>, Object> samples = Map.of(
                String.class,
                "someone's " + parameter.getName(),
                boolean.class,
                true,
                int.class,
                404,
                long.class,
                7L,
                Class.class,
                Fails.class,
                List.class,
                List.of(),
                HttpStatusCode.class,
                HttpStatus.GONE);
        return type.isAssignableFrom(IllegalStateException.class)
                ? new IllegalStateException("the cause")
                : samples.getOrDefault(type, Array.get(Array.newInstance(type, 1), 0));
    }

    @Test
    void uncheckedAndDeclaredExceptionsComeBackAsThemselves() {
        assertSame(new IllegalStateException());
        assertSame(new NumberFormatException("no number"));
        assertSame(new AssertionError("broken"));
        assertSame(new FileNotFoundException("gone"));
        assertThat(assertSame(new UncheckedIOException(new IOException("disk"))))
                .cause()
                .isExactlyInstanceOf(IOException.class);
    }

    static class TooLow extends RuntimeException {
        private static final long serialVersionUID = 1L;
        final long missing;
        final String bidder;

        TooLow(String who, long missing) {
            super(who + " lacks " + missing);
            this.bidder = who;
            this.missing = missing;
        }
    }

    @Test
    void exceptionThatBuildsItsMessageFromItsFieldsComesBackWithThem() {
        TooLow copy = assertSame(new TooLow("Ann", 5));

        assertThat(copy.bidder).isEqualTo("Ann");
        assertThat(copy.missing).isEqualTo(5);
    }

    static class Unknown extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Unknown(String id) {
            super("No lot " + id, new IOException("disk"));
        }
    }

    @Test
    void exceptionThatCannotBeRebuiltOrThrownIsNamedByAStandIn() {
        assertThat(across(new Unknown("7")))
                .isInstanceOfSatisfying(
                        WorldCallException.class, e -> assertThat(e.className()).isEqualTo(Unknown.class.getName()))
                .hasMessage(Unknown.class.getName() + ": No lot 7")
                .hasRootCauseMessage("disk");
        assertThat(across(new TimeoutException("undeclared")))
                .isInstanceOf(WorldCallException.class)
                .hasMessage("java.util.concurrent.TimeoutException: undeclared");
    }

    static class NoException {
        static {
            INITIALIZED.set(true);
        }

        NoException(String message) {}
    }

    @Test
    void classThatIsMissingOrNoExceptionIsNeverInitialized() {
        for (String name : List.of(NoException.class.getName(), "com.example.Gone")) {
            Thrown thrown = new Thrown(List.of(
                    new Thrown.Part(name, "first", Map.of(), List.of(), -1, false),
                    new Thrown.Part(name, "cause", Map.of(), List.of(), 0, false)));

            assertThat(Calls.failureOf("room", new Reply.Threw(thrown)))
                    .isInstanceOf(WorldCallException.class)
                    .hasMessage(name + ": first")
                    .hasRootCauseMessage(name + ": cause");
        }
        assertThat(INITIALIZED).isFalse();
    }

    @Test
    void stackHasTheWorldsFramesAndThenTheCallers() {
        Throwable copy = catchThrowable(OneWorld.proxy(Fails.class, ExceptionsTest::failInTheWorld)::run);

        assertThat(copy.getStackTrace()[0].getMethodName()).isEqualTo("failInTheWorld");
        assertThat(copy.getStackTrace())
                .extracting(StackTraceElement::getMethodName)
                .containsSubsequence("answer", "in", "stackHasTheWorldsFramesAndThenTheCallers");
        assertThat(copy).hasRootCauseMessage("root").hasSuppressedException(new ArithmeticException("also"));
        assertThat(copy.getCause().getStackTrace()[0].getMethodName()).isEqualTo("failInTheWorld");
    }

    private static void failInTheWorld() throws IOException {
        IOException failure = new IOException("top", new IllegalStateException("middle", new Error("root")));
        failure.addSuppressed(new ArithmeticException("also"));
        throw failure;
    }

    @Test
    void sizeIsBoundedAndCyclesEnd() {
        RuntimeException root = new RuntimeException("root");
        RuntimeException failure = root;
        String message = "x".repeat(1_000_000);
        for (int i = 0; i < 100; i++) {
            failure = new RuntimeException(message, failure);
            failure.setStackTrace(
                    Collections.nCopies(1000, root.getStackTrace()[0]).toArray(StackTraceElement[]::new));
        }
        RuntimeException loop = new RuntimeException("loop");
        loop.initCause(new IllegalStateException("back", loop));

        assertThat(Calls.threw(failure).toString().length()).isLessThan(1_200_000);
        assertThat(across(failure)).isExactlyInstanceOf(RuntimeException.class);
        assertThat(across(loop)).hasRootCauseMessage("back");
    }

    @Test
    void unavailableWorldOfANestedCallMeansThatTheOuterCallRan() {
        WorldUnavailableException nested = new WorldUnavailableException("closed", false);

        assertThat(assertSame(nested).mayHaveRun()).isTrue();
        assertThat(((WorldUnavailableException) Calls.failureOf("room", Calls.threw(nested))).mayHaveRun())
                .isFalse();
    }

    @Test
    void repliesWithoutAnAnswerNameTheWorld() {
        OneWorld world = new OneWorld(Fails.class, "unused");

        assertThat(catchThrowable(world.calls.proxy("hall", Fails.class, call -> new Reply.NoSuchWorld())::run))
                .isInstanceOf(NoSuchWorldException.class)
                .hasMessageContainingAll("\"hall\"", "create");
        for (boolean mayHaveRun : List.of(true, false)) {
            assertThat(Calls.failureOf("hall", new Reply.Unavailable("It is busy.", mayHaveRun)))
                    .hasMessageContainingAll("\"hall\"", "It is busy.")
                    .isInstanceOfSatisfying(WorldUnavailableException.class, e -> assertThat(e.mayHaveRun())
                            .isEqualTo(mayHaveRun));
        }
    }

    static class SoldOut extends ResponseStatusException {
        private static final long serialVersionUID = 1L;

        SoldOut(String lot) {
            super(HttpStatus.GONE, "Sold: " + lot);
        }
    }

    @Test
    void responseStatusExceptionKeepsStatusReasonAndDetail() {
        for (ResponseStatusException failure : List.of(
                new ResponseStatusException(HttpStatus.CONFLICT),
                new ResponseStatusException(HttpStatusCode.valueOf(499), "odd", new IOException("disk")),
                new SoldOut("7"))) {
            ResponseStatusException copy = assertSame(failure);

            assertThat(copy.getStatusCode()).isEqualTo(failure.getStatusCode());
            assertThat(copy.getReason()).isEqualTo(failure.getReason());
            assertThat(copy.getBody()).isEqualTo(failure.getBody());
            assertThat(String.valueOf(copy.getCause())).isEqualTo(String.valueOf(failure.getCause()));
        }
    }

    @Test
    void subclassThatCannotBeRebuiltStillGivesItsResponse() {
        ResponseStatusException failure = new MethodNotAllowedException(HttpMethod.PUT, List.of(HttpMethod.GET));

        assertThat(across(failure)).isInstanceOfSatisfying(ResponseStatusException.class, copy -> {
            assertThat(copy.getStatusCode()).isEqualTo(HttpStatus.METHOD_NOT_ALLOWED);
            assertThat(copy.getReason()).isEqualTo(failure.getReason());
            assertThat(copy.getHeaders().getAllow()).containsExactly(HttpMethod.GET);
        });
    }

    @Test
    void errorResponseExceptionKeepsItsProblemAndHeaders() {
        ErrorResponseException failure = new ErrorResponseException(HttpStatus.TOO_MANY_REQUESTS);
        failure.setType(URI.create("urn:auction:slow-down"));
        failure.setTitle("Slow down");
        failure.setDetail("One bid a second");
        failure.getBody().setProperty("seconds", 3L);
        failure.getBody().setProperty("lot", "7");
        failure.getHeaders().add("Retry-After", "3");

        ErrorResponseException copy = assertSame(failure);

        assertThat(copy.getBody()).isEqualTo(failure.getBody());
        assertThat(copy.getHeaders().getFirst("Retry-After")).isEqualTo("3");
    }
}

package dev.eces.spring.internal.tracing;

import dev.eces.core.spi.ListenerTracer;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.aot.hint.RuntimeHintsRegistrar;
import org.springframework.beans.factory.config.ConfigurableBeanFactory;
import org.springframework.util.ClassUtils;

/** The application's tracing library. Thread-safe. */
public interface Traces extends ListenerTracer {
    /** The class without which there is no tracing. */
    String TRACER = "io.micrometer.tracing.Tracer";

    /** Returns null if the application has no tracer. It makes that bean if need be. */
    static @Nullable Traces find(ConfigurableBeanFactory application) {
        return ClassUtils.isPresent(TRACER, Traces.class.getClassLoader())
                        && ClassUtils.isPresent(TRACER, application.getBeanClassLoader())
                ? MicrometerTraces.find(application)
                : null;
    }

    /** Returns a task that runs in the calling thread's present trace, or in none if it has none. */
    Runnable carry(Runnable task);

    /** Returns the calling thread's trace as text that can go to another process. It is empty outside a trace. */
    Map<String, String> current();

    /** Joins a trace that {@link #current} gave, in a new span if it is sampled. */
    Visit enter(Map<String, String> trace, String spanName, String world);

    /** A thread's stay in a caller's trace. */
    interface Visit extends AutoCloseable {
        Visit NONE = () -> {};

        default void failed(Throwable failure) {}

        @Override
        void close();
    }

    /** Lets a native image find the library by name. */
    final class Hints implements RuntimeHintsRegistrar {
        @Override
        public void registerHints(RuntimeHints hints, @Nullable ClassLoader loader) {
            hints.reflection().registerTypeIfPresent(loader, TRACER);
        }
    }
}

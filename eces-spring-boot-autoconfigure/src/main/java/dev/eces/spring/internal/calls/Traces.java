package dev.eces.spring.internal.calls;

import java.util.Map;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.util.ClassUtils;

/** Takes a trace along with a call. This one is for an application without tracing. */
class Traces {
    static final String TRACER = "io.micrometer.tracing.Tracer";

    /** A thread's stay in the caller's trace. */
    interface Visit extends AutoCloseable {
        Visit NONE = () -> {};

        default void failed(Throwable failure) {}

        @Override
        void close();
    }

    static Traces of(BeanFactory application) {
        return ClassUtils.isPresent(TRACER, Traces.class.getClassLoader())
                ? MicrometerTraces.create(application)
                : new Traces();
    }

    Map<String, String> current() {
        return Map.of();
    }

    Visit enter(Call call, String spanName) {
        return Visit.NONE;
    }
}

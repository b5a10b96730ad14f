package dev.eces.spring.internal.context;

import io.micrometer.tracing.Tracer;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.context.annotation.Bean;

/** Finds the application's tracer, if Micrometer Tracing is there. */
@ConditionalOnClass(Tracer.class)
final class TracingConfiguration {

    @Bean
    static Traces.Source ecesTraceSource(ObjectProvider<Tracer> tracers) {
        return () -> {
            Tracer tracer = tracers.getIfUnique();
            return tracer == null || tracer == Tracer.NOOP ? null : new MicrometerTraces(tracer);
        };
    }
}

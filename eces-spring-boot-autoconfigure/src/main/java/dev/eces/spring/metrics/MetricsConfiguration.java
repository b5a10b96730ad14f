package dev.eces.spring.metrics;

import dev.eces.core.Controller;
import dev.eces.spring.internal.ConditionalOnMissingFromWorld;
import io.micrometer.core.instrument.MeterRegistry;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.context.annotation.Bean;

/** The beans that measure the world, unless a parent context does. */
@ConditionalOnMissingFromWorld(WorldMetrics.class)
final class MetricsConfiguration {
    @Bean(destroyMethod = "unbind")
    static WorldMetrics ecesMetrics() {
        return new WorldMetrics();
    }

    // Bound last, when every filter is on the registry and no bean that it needs can still be in creation.
    @Bean
    static SmartInitializingSingleton ecesMetricsBinder(
            WorldMetrics ecesMetrics, ObjectProvider<Controller> controller, ObjectProvider<MeterRegistry> registry) {
        return () -> ecesMetrics.bind(controller.getObject(), registry.getObject());
    }
}

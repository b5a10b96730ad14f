package dev.eces.spring.metrics;

import dev.eces.core.Controller;
import dev.eces.spring.internal.ConditionalOnMissingFromWorld;
import dev.eces.spring.internal.health.NodeHealth;
import io.micrometer.core.instrument.MeterRegistry;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Role;

/** The beans that measure the context's world and the named ones, unless a parent context does. */
@ConditionalOnMissingFromWorld(WorldMetrics.class)
final class MetricsConfiguration {
    @Bean(destroyMethod = "unbind")
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static NodeMeters ecesNodeMeters() {
        return new NodeMeters();
    }

    @Bean
    static WorldMetrics ecesMetrics(NodeMeters ecesNodeMeters) {
        return new WorldMetrics(ecesNodeMeters);
    }

    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static MetricsFitting ecesMetricsFitting(NodeMeters ecesNodeMeters) {
        return new MetricsFitting(ecesNodeMeters);
    }

    // Bound last, when every filter is on the registry and no bean that it needs can still be in creation.
    @Bean
    static SmartInitializingSingleton ecesMetricsBinder(
            NodeMeters ecesNodeMeters,
            WorldMetrics ecesMetrics,
            ObjectProvider<Controller> controller,
            ObjectProvider<NodeHealth> health,
            ObjectProvider<MeterRegistry> registry) {
        return () -> {
            ecesMetrics.join(controller.getObject());
            health.ifUnique(ecesNodeMeters::countNamedWorlds);
            ecesNodeMeters.bind(registry.getObject());
        };
    }
}

package dev.eces.spring.autoconfigure;

import dev.eces.spring.internal.SystemRoster;
import io.micrometer.core.instrument.MeterRegistry;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;

/** Reports the world to the application's meter registry, if it has one. */
@AutoConfiguration(
        after = EcesAutoConfiguration.class,
        afterName = {
            "org.springframework.boot.actuate.autoconfigure.metrics.CompositeMeterRegistryAutoConfiguration",
            "org.springframework.boot.micrometer.metrics.autoconfigure.CompositeMeterRegistryAutoConfiguration"
        })
@ConditionalOnClass(MeterRegistry.class)
@ConditionalOnSwitch("eces.metrics.enabled")
@ConditionalOnBean({SystemRoster.class, MeterRegistry.class})
@ImportByName("dev.eces.spring.metrics.MetricsConfiguration")
public final class EcesMetricsAutoConfiguration {
    EcesMetricsAutoConfiguration() {}
}

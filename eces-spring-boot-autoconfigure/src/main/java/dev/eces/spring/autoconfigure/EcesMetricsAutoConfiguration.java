package dev.eces.spring.autoconfigure;

import dev.eces.spring.metrics.MetricsConfiguration;
import dev.eces.spring.systems.SystemBeans;
import io.micrometer.core.instrument.MeterRegistry;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.context.annotation.Import;

/** Reports the world to the application's meter registry, if it has one. */
@AutoConfiguration(
        after = EcesAutoConfiguration.class,
        afterName = {
            "org.springframework.boot.actuate.autoconfigure.metrics.CompositeMeterRegistryAutoConfiguration",
            "org.springframework.boot.micrometer.metrics.autoconfigure.CompositeMeterRegistryAutoConfiguration"
        })
@ConditionalOnClass(MeterRegistry.class)
@ConditionalOnSwitch("eces.metrics.enabled")
@ConditionalOnBean({SystemBeans.class, MeterRegistry.class})
@Import(MetricsConfiguration.class)
public final class EcesMetricsAutoConfiguration {
    EcesMetricsAutoConfiguration() {}
}

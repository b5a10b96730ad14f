package dev.eces.spring.test;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.context.annotation.Bean;

/** Gives the slice a registry that exports nothing. */
@AutoConfiguration(beforeName = "dev.eces.spring.autoconfigure.EcesMetricsAutoConfiguration")
@ConditionalOnClass(MeterRegistry.class)
final class SliceRegistryAutoConfiguration {
    @Bean
    @ConditionalOnMissingBean(MeterRegistry.class)
    SimpleMeterRegistry ecesTestMeterRegistry() {
        return new SimpleMeterRegistry();
    }
}

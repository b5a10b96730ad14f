package dev.eces.spring.autoconfigure;

import dev.eces.spring.internal.SystemRoster;
import dev.eces.store.Store;
import io.micrometer.core.instrument.MeterRegistry;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.context.annotation.Configuration;

/** Keeps the world in a database when {@code eces-store} is present, with a health indicator and meters. */
@AutoConfiguration(after = {EcesAutoConfiguration.class, EcesMetricsAutoConfiguration.class})
@ConditionalOnClass(Store.class)
@ConditionalOnSwitch("eces.store.enabled")
@ConditionalOnBean(SystemRoster.class)
@ImportByName({"dev.eces.spring.store.StoreConfiguration", "dev.eces.spring.store.ProbeConfiguration"})
public final class EcesStoreAutoConfiguration {
    EcesStoreAutoConfiguration() {}

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(MeterRegistry.class)
    @ConditionalOnSwitch("eces.metrics.enabled")
    @ConditionalOnBean(MeterRegistry.class)
    @ImportByName("dev.eces.spring.metrics.StoreMeters")
    static final class Metered {}
}

package dev.eces.spring.autoconfigure;

import dev.eces.core.Controller;
import dev.eces.core.engine.Engine;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.annotation.Bean;
import org.springframework.core.env.Environment;
import org.springframework.core.task.VirtualThreadTaskExecutor;

/** Sets up one world: a controller, its engine, mappers for injection, and the wiring of system beans. */
@AutoConfiguration
@ConditionalOnSwitch("eces.enabled")
@EnableConfigurationProperties(EcesProperties.class)
@ImportByName({"dev.eces.spring.systems.SystemsConfiguration", "dev.eces.spring.mappers.MapperInjection"})
public final class EcesAutoConfiguration {
    private static final int FIRST_JAVA_WITH_VIRTUAL_THREADS = 21;

    EcesAutoConfiguration() {}

    @Bean
    @ConditionalOnMissingBean
    Controller ecesController(EcesProperties properties, Environment environment) {
        Controller.Builder builder = Controller.builder()
                .lockTimeout(properties.lockTimeout())
                .asyncQueueCapacity(properties.listeners().asyncQueueCapacity())
                .maxCascadeEvents(properties.listeners().maxCascadeEvents());
        // Boot's own test for this moved between its versions.
        if (environment.getProperty("spring.threads.virtual.enabled", Boolean.class, false)
                && Runtime.version().feature() >= FIRST_JAVA_WITH_VIRTUAL_THREADS) {
            builder = builder.listenerExecutor(new VirtualThreadTaskExecutor("eces-listener-"));
        }
        return builder.build();
    }

    @Bean
    @ConditionalOnMissingBean
    Engine ecesEngine(Controller controller) {
        return new Engine(controller);
    }
}

package dev.eces.spring.autoconfigure;

import dev.eces.core.Controller;
import dev.eces.core.engine.Engine;
import dev.eces.spring.internal.ConditionalOnMissingFromWorld;
import java.util.concurrent.Executor;
import java.util.concurrent.ThreadFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.ConfigurableBeanFactory;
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
@ImportByName({
    "dev.eces.spring.systems.SystemsConfiguration",
    "dev.eces.spring.mappers.MapperInjection",
    "dev.eces.spring.internal.context.TracingConfiguration",
    "dev.eces.spring.internal.context.ContextConfiguration",
    "dev.eces.spring.internal.health.HealthConfiguration"
})
public final class EcesAutoConfiguration {
    private static final int FIRST_JAVA_WITH_VIRTUAL_THREADS = 21;

    EcesAutoConfiguration() {}

    @Bean
    @ConditionalOnMissingBean
    Controller ecesController(EcesProperties properties, Environment environment, ConfigurableBeanFactory beanFactory) {
        ClassLoader loader = beanFactory.getBeanClassLoader();
        Controller.Builder builder = Controller.builder()
                .lockTimeout(properties.lockTimeout())
                .asyncQueueCapacity(properties.listeners().asyncQueueCapacity())
                .maxCascadeEvents(properties.listeners().maxCascadeEvents());
        // Boot's own test for this moved between its versions.
        if (environment.getProperty("spring.threads.virtual.enabled", Boolean.class, false)
                && Runtime.version().feature() >= FIRST_JAVA_WITH_VIRTUAL_THREADS) {
            builder = builder.listenerExecutor(virtualThreads(loader));
        }
        return buildUnder(loader, builder);
    }

    @Bean
    @ConditionalOnMissingFromWorld(Engine.class)
    Engine ecesEngine(Controller controller) {
        return new Engine(controller);
    }

    // The controller's threads get the class loader of the thread that builds it, which need not be the application's.
    private static Controller buildUnder(@Nullable ClassLoader loader, Controller.Builder builder) {
        Thread thread = Thread.currentThread();
        ClassLoader own = thread.getContextClassLoader();
        thread.setContextClassLoader(loader);
        try {
            return builder.build();
        } finally {
            thread.setContextClassLoader(own);
        }
    }

    // A new thread would inherit the class loader of whichever thread committed.
    private static Executor virtualThreads(@Nullable ClassLoader loader) {
        ThreadFactory threads = new VirtualThreadTaskExecutor("eces-listener-").getVirtualThreadFactory();
        return task -> {
            Thread thread = threads.newThread(task);
            thread.setContextClassLoader(loader);
            thread.start();
        };
    }
}

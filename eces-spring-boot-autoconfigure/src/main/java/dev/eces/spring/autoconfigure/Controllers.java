package dev.eces.spring.autoconfigure;

import dev.eces.core.Controller;
import dev.eces.spring.internal.worlds.Errand;
import dev.eces.spring.internal.worlds.WorldRecipe;
import java.time.Duration;
import java.util.concurrent.Executor;
import java.util.concurrent.ThreadFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.core.env.Environment;
import org.springframework.core.task.VirtualThreadTaskExecutor;

/** Builds the context's controller, and those of its named worlds, from the settings. */
final class Controllers implements WorldRecipe {
    private static final int FIRST_JAVA_WITH_VIRTUAL_THREADS = 21;

    private final EcesProperties properties;
    private final @Nullable ClassLoader loader;
    private final boolean virtual;

    Controllers(EcesProperties properties, Environment environment, @Nullable ClassLoader loader) {
        this.properties = properties;
        this.loader = loader;
        // Boot's own test for this moved between its versions.
        this.virtual = environment.getProperty("spring.threads.virtual.enabled", Boolean.class, false)
                && Runtime.version().feature() >= FIRST_JAVA_WITH_VIRTUAL_THREADS;
    }

    Controller newDefaultController() {
        return build(virtual ? builder().listenerExecutor(virtualThreads()) : builder());
    }

    @Override
    public Controller newController(Executor listenerThreads, Errand listening) {
        Executor threads = virtual ? virtualThreads() : listenerThreads;
        return build(builder().listenerExecutor(calls -> threads.execute(listening.around(calls))));
    }

    private Controller.Builder builder() {
        return Controller.builder()
                .lockTimeout(properties.lockTimeout())
                .asyncQueueCapacity(properties.listeners().asyncQueueCapacity())
                .maxCascadeEvents(properties.listeners().maxCascadeEvents());
    }

    @Override
    public Duration tickInterval() {
        return properties.tick().interval();
    }

    @Override
    public Duration lockTimeout() {
        return properties.lockTimeout();
    }

    // The controller's threads get the class loader of the thread that builds it, which need not be the application's.
    private Controller build(Controller.Builder builder) {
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
    private Executor virtualThreads() {
        ThreadFactory threads = new VirtualThreadTaskExecutor("eces-listener-").getVirtualThreadFactory();
        return task -> {
            Thread thread = threads.newThread(task);
            thread.setContextClassLoader(loader);
            thread.start();
        };
    }
}

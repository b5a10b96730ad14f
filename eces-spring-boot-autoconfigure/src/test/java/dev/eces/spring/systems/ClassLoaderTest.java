package dev.eces.spring.systems;

import static dev.eces.spring.Fixtures.runner;
import static dev.eces.spring.Fixtures.spawn;
import static org.assertj.core.api.Assertions.assertThat;

import dev.eces.core.Component;
import dev.eces.core.ComponentStatus;
import dev.eces.core.ListenerErrorHandler;
import dev.eces.core.annotations.ComponentStateIs;
import dev.eces.core.engine.EntitySystem;
import dev.eces.spring.Fixtures.Position;
import java.lang.reflect.Method;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.ApplicationContext;

/** The application has a loader of its own, which neither the starting nor the committing thread has. */
class ClassLoaderTest {
    private final ClassLoader loader = new ClassLoader("application", getClass().getClassLoader()) {};
    private final ApplicationContextRunner runner = runner().withPropertyValues("eces.tick.interval=1ms")
            .withInitializer(context -> context.setClassLoader(loader));

    static class Probe extends EntitySystem implements ListenerErrorHandler {
        final CompletableFuture<ClassLoader> inTick = new CompletableFuture<>();
        final CompletableFuture<ClassLoader> inListener = new CompletableFuture<>();
        final CompletableFuture<ClassLoader> inHandler = new CompletableFuture<>();

        @Override
        public void update(float deltaTime) {
            inTick.complete(Thread.currentThread().getContextClassLoader());
        }

        @ComponentStateIs(async = true)
        void hear(Position position) {
            inListener.complete(Thread.currentThread().getContextClassLoader());
            throw new IllegalStateException("for the handler");
        }

        @Override
        public void onError(Object system, Method method, ComponentStatus event, Component component, Throwable error) {
            inHandler.complete(Thread.currentThread().getContextClassLoader());
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void ticksAsyncListenersAndTheirErrorHandlerHaveTheApplicationsLoader(boolean virtual) {
        runner.withPropertyValues("spring.threads.virtual.enabled=" + virtual)
                .withBean(Probe.class)
                .run(context -> {
                    assertLoaders(context);
                    assertThat(context.getBean(Probe.class).inHandler.get(20, TimeUnit.SECONDS))
                            .isSameAs(loader);
                });
    }

    private void assertLoaders(ApplicationContext context) throws Exception {
        spawn(context, new Position(1));
        Probe probe = context.getBean(Probe.class);
        assertThat(probe.inListener.get(20, TimeUnit.SECONDS)).isSameAs(loader);
        assertThat(probe.inTick.get(20, TimeUnit.SECONDS)).isSameAs(loader);
    }
}

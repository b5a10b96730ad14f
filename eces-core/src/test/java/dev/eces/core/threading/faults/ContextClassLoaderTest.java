package dev.eces.core.threading.faults;

import static dev.eces.core.threading.faults.Promptly.soon;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.eces.core.contract.support.Components.A;
import dev.eces.core.contract.support.EngineFixture;
import dev.eces.core.contract.support.Gate;
import dev.eces.core.contract.support.Task;
import dev.eces.core.engine.Engine;
import dev.eces.core.engine.TickLoop;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A user's code finds the application's resources on whichever thread the library runs it. */
class ContextClassLoaderTest extends EngineFixture {
    private final ClassLoader application =
            new ClassLoader("application", getClass().getClassLoader()) {};
    private final ClassLoader stranger = new ClassLoader("stranger", getClass().getClassLoader()) {};
    private final Set<ClassLoader> seen = ConcurrentHashMap.newKeySet();

    @ParameterizedTest
    @EnumSource(names = {"ASYNC", "ASYNC_ATOMIC"})
    void asyncListenersHaveTheLoaderOfTheThreadThatBuiltTheController(ListenerKind kind) {
        under(application, () -> use(settings()));
        kind.listen(world, heard -> noteLoader());

        under(stranger, () -> {
            for (int i = 0; i < 50; i++) {
                attached(new A());
            }
        });

        awaitIdle();
        assertThat(seen).containsExactly(application);
    }

    @Test
    void soHaveThoseOfAControllerMadeByItsConstructor() {
        under(application, () -> world = worlds.create());
        ListenerKind.ASYNC.listen(world, heard -> noteLoader());

        under(stranger, () -> world.createEntity().add(new A()));

        awaitIdle();
        assertThat(seen).containsExactly(application);
    }

    @Test
    void soHasTheErrorHandlerOfAnAsyncListener() {
        under(application, () -> use(settings().errorHandler((system, method, event, component, e) -> noteLoader())));
        ListenerKind.ASYNC.listen(world, heard -> {
            throw boom;
        });

        under(stranger, () -> attached(new A()));

        awaitIdle();
        assertThat(seen).containsExactly(application);
    }

    @Test
    void soHasTheTickLoopWhoeverMakesAndStartsIt() {
        under(application, () -> world = worlds.create(settings()));

        under(stranger, () -> {
            engine = new Engine(world);
            engine.addSystem(new Step(0, this::noteLoader) {});
            try (TickLoop loop = new TickLoop(engine, Duration.ofMillis(1))) {
                loop.start();
                soon().until(() -> !seen.isEmpty());
            }
        });

        assertThat(seen).containsExactly(application);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void parallelWorkersHaveTheCallersLoaderForTheLengthOfTheCall(boolean actionThrows) {
        under(stranger, () -> use(settings()));
        attached(new A());
        attached(new A());
        Set<Thread> workers = ConcurrentHashMap.newKeySet();
        Gate both = new Gate();

        under(application, () -> {
            Throwable thrown = catchThrowable(() -> engine.query(A.class).parallelForEach(row -> {
                noteLoader();
                workers.add(Thread.currentThread());
                if (workers.size() == 2) {
                    both.open();
                }
                both.pass();
                if (actionThrows) {
                    throw boom;
                }
            }));
            assertThat(thrown).isSameAs(actionThrows ? boom : null);
            workers.remove(Thread.currentThread());
        });

        assertThat(seen).containsExactly(application);
        soon().untilAsserted(() -> assertThat(workers)
                .singleElement()
                .extracting(Thread::getContextClassLoader)
                .isNotSameAs(application));
    }

    @Test
    void threadsOfAUsersExecutorKeepTheirLoader() {
        under(application, () -> use(settings().listenerExecutor(task -> Task.elsewhere(() -> under(stranger, task)))));
        ListenerKind.ASYNC.listen(world, heard -> noteLoader());

        under(application, () -> attached(new A()));

        awaitIdle();
        assertThat(seen).containsExactly(stranger);
    }

    @Test
    void callersKeepTheirLoader() {
        under(application, () -> use(settings()));
        ListenerKind.PLAIN.listen(world, heard -> noteLoader());

        under(stranger, () -> {
            attached(new A());
            inSystem(this::noteLoader);
            noteLoader();
        });

        assertThat(seen).containsExactly(stranger);
    }

    private void noteLoader() {
        seen.add(Thread.currentThread().getContextClassLoader());
    }

    private static void under(ClassLoader loader, Runnable body) {
        Thread thread = Thread.currentThread();
        ClassLoader before = thread.getContextClassLoader();
        thread.setContextClassLoader(loader);
        try {
            body.run();
        } finally {
            thread.setContextClassLoader(before);
        }
    }
}

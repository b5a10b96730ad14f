package dev.eces.core.threading.faults;

import static dev.eces.core.threading.faults.Promptly.finish;
import static org.assertj.core.api.Assertions.assertThat;

import dev.eces.core.Controller;
import dev.eces.core.Entity;
import dev.eces.core.RootSystem;
import dev.eces.core.annotations.ComponentStateIs;
import dev.eces.core.contract.support.Components.A;
import dev.eces.core.contract.support.Components.B;
import dev.eces.core.contract.support.Components.C;
import dev.eces.core.contract.support.EngineFixture;
import dev.eces.core.contract.support.Logs;
import dev.eces.core.contract.support.Task;
import dev.eces.core.contract.support.Watcher;
import java.time.Duration;
import java.util.concurrent.RejectedExecutionException;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** A space that the error handler leaves open ends in the same way for every kind of listener. */
class ErrorHandlerSpaceTest extends EngineFixture {
    private final A a = new A();
    private final B direct = new B();

    enum Ending {
        THROWS,
        RETURNS
    }

    static Stream<Arguments> kindsAndEndings() {
        return Stream.of(ListenerKind.values())
                .flatMap(kind -> Stream.of(Ending.values()).map(ending -> Arguments.of(kind, ending)));
    }

    @ParameterizedTest
    @MethodSource("kindsAndEndings")
    void laterTicksRunAndQueuedChangesAreDropped(ListenerKind kind, Ending ending) {
        Entity entity = failIntoAnOpenSpace(settings(), kind, ending);

        finish(Task.elsewhere(() -> inSystem(() -> log.add("tick"))));

        assertThat(log).contains("tick");
        assertThat(cs.isIn(entity)).isFalse();
    }

    @ParameterizedTest
    @MethodSource("kindsAndEndings")
    void directChangesAreAnnounced(ListenerKind kind, Ending ending) {
        failIntoAnOpenSpace(settings(), kind, ending);

        assertThat(log).containsExactlyInAnyOrder("entity listener", "plain listener", "async listener");
    }

    @ParameterizedTest
    @EnumSource
    void callThatTheExecutorRejectedEndsInTheSameWay(Ending ending) {
        failIntoAnOpenSpace(
                settings().listenerExecutor(task -> {
                    throw new RejectedExecutionException();
                }),
                ListenerKind.ASYNC,
                ending);

        assertThat(log).containsExactlyInAnyOrder("entity listener", "plain listener", "async listener");
        finish(Task.elsewhere(() -> inSystem(() -> {})));
    }

    private Entity failIntoAnOpenSpace(Controller.Builder settings, ListenerKind kind, Ending ending) {
        use(settings.lockTimeout(Duration.ofSeconds(1)).errorHandler((system, method, event, component, failure) -> {
            world.startMapperSpace();
            as.get(a.getEntity());
            cs.attachComponent(a, new C());
            a.getEntity().add(direct);
            if (ending == Ending.THROWS) {
                throw new IllegalStateException("the handler fails too");
            }
        }));
        Entity entity = entityWith(a);
        engine.addEntityListener(WITH_B, Watcher.onAdded(added -> log.add("entity listener")));
        new RootSystem(world) {
            @ComponentStateIs
            void plain(B b) {
                log.add("plain listener");
            }

            @ComponentStateIs(async = true)
            void async(B b) {
                log.add("async listener");
            }
        };
        kind.listen(world, heard -> {
            throw boom;
        });

        String logged = Logs.during(() -> {
            increment(a);
            assertThat(world.awaitIdle(Duration.ofSeconds(2)))
                    .as("async listeners finished")
                    .isTrue();
        });

        assertThat(logged).contains("The listener error handler failed");
        return entity;
    }
}

package dev.eces.spring.endpoint;

import static dev.eces.spring.Fixtures.soon;
import static dev.eces.spring.Fixtures.spawn;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatRuntimeException;
import static org.assertj.core.api.Assertions.tuple;

import dev.eces.core.ComponentStatus;
import dev.eces.core.Controller;
import dev.eces.core.Entity;
import dev.eces.core.Family;
import dev.eces.core.RootSystem;
import dev.eces.core.annotations.ComponentStateIs;
import dev.eces.core.engine.Engine;
import dev.eces.core.engine.EntitySystem;
import dev.eces.core.engine.IteratingSystem;
import dev.eces.core.spi.ControllerAccess;
import dev.eces.spring.Fixtures.Mover;
import dev.eces.spring.Fixtures.Position;
import dev.eces.spring.Fixtures.Velocity;
import dev.eces.spring.endpoint.Replies.FailureEntry;
import java.lang.ref.WeakReference;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class FailuresAndWaitsTest {
    private final Controller controller = new Controller();
    private final Engine engine = new Engine(controller);
    private final WatchedWorld world = new WatchedWorld(controller, new Activity(), () -> null);

    static class Picky extends RootSystem {
        Picky(Controller controller) {
            super(controller);
        }

        @ComponentStateIs(State = ComponentStatus.New)
        void refuse(Position position) {
            throw new IllegalStateException("x".repeat(position.x));
        }
    }

    static class Clumsy extends IteratingSystem {
        Clumsy() {
            super(Family.all(Velocity.class).get());
        }

        @Override
        protected void processEntity(Entity entity, float deltaTime) {
            throw new ArithmeticException("too fast");
        }
    }

    static class Broken extends EntitySystem {
        @Override
        public void update(float deltaTime) {
            throw new UnsupportedOperationException();
        }
    }

    @BeforeEach
    void observe() {
        ControllerAccess.of(controller).observe(world.activity());
        new Picky(controller);
    }

    @AfterEach
    void close() {
        controller.close();
    }

    @Test
    void failureNamesWhenWhoWhichEntityAndWhatNewestFirst() {
        Instant before = Instant.now().minusMillis(1);
        spawn(controller, new Position(3));
        spawn(controller, new Velocity());
        for (EntitySystem system : List.of(new Clumsy(), new Broken())) {
            engine.addSystem(system);
            assertThatRuntimeException().isThrownBy(() -> engine.update(1));
            engine.removeSystem(system);
        }
        assertThat(failures(Disclosure.ALL))
                .allSatisfy(failure -> assertThat(Instant.parse(failure.time())).isBetween(before, Instant.now()))
                .extracting(
                        FailureEntry::system,
                        FailureEntry::listener,
                        FailureEntry::entity,
                        FailureEntry::exception,
                        FailureEntry::message)
                .containsExactly(
                        tuple("Broken", null, null, "java.lang.UnsupportedOperationException", null),
                        tuple("Clumsy", null, 1L, "java.lang.ArithmeticException", "too fast"),
                        tuple("Picky", "refuse", 0L, "java.lang.IllegalStateException", "xxx"));
    }

    @Test
    void lastFiftyAreKeptWithMessagesOfBoundedLength() {
        for (int i = 0; i < 60; i++) {
            world.activity().failed(Picky.class, null, controller.createEntity(), new Error("x".repeat(9999)));
        }
        assertThat(failures(Disclosure.ALL))
                .allSatisfy(failure -> assertThat(failure.message()).hasSizeLessThan(1100))
                .extracting(FailureEntry::entity)
                .isEqualTo(LongStream.range(0, 50).map(i -> 59 - i).boxed().toList());
    }

    @Test
    void messageIsShownOnlyWhereValuesAreAndIsSanitized() {
        spawn(controller, new Position(3));
        assertThat(failures(Disclosure.NONE))
                .extracting(FailureEntry::exception, FailureEntry::message)
                .containsExactly(tuple("java.lang.IllegalStateException", null));
        assertThat(failures(SanitizingTest.under(SanitizingTest.key("IllegalStateException.message"))))
                .extracting(FailureEntry::message)
                .containsExactly("******");
    }

    @Test
    void exceptionWhoseMessageThrowsIsStillListed() {
        world.activity().failed(Picky.class, null, null, new IllegalStateException() {
            @Override
            public String getMessage() {
                throw new UnsupportedOperationException();
            }
        });
        assertThat(failures(Disclosure.ALL)).extracting(FailureEntry::system).containsExactly("Picky");
    }

    @Test
    void neitherTheExceptionNorTheEntityIsKeptAlive() {
        WeakReference<?>[] gone = failOnce();
        soon().atMost(Duration.ofSeconds(60)).until(() -> {
            System.gc();
            return gone[0].refersTo(null) && gone[1].refersTo(null);
        });
        assertThat(failures(Disclosure.ALL)).hasSize(1);
    }

    @Test
    void waitOfATickIsCountedApartFromItsSystems() throws Exception {
        engine.addSystem(new Mover());
        Thread tick = new Thread(() -> engine.update(1));
        Velocity velocity = new Velocity();
        spawn(controller, velocity);
        try (var space = controller.startMapperSpace()) {
            controller.getMapper(Velocity.class).acquireReadLock(velocity);
            tick.start();
            soon().atMost(Duration.ofSeconds(25)).until(() -> tick.getState() == Thread.State.TIMED_WAITING);
        }
        tick.join();

        Replies.Summary summary = world.summary(Disclosure.NONE);
        assertThat(summary.tickWaits().calls()).isOne();
        assertThat(summary.tickWaits().totalMillis())
                .isPositive()
                .isLessThanOrEqualTo(summary.ticks().totalMillis());
    }

    private WeakReference<?>[] failOnce() {
        Entity entity = new Entity();
        Throwable thrown = new IllegalStateException("gone");
        world.activity().failed(Picky.class, null, entity, thrown);
        return new WeakReference<?>[] {new WeakReference<>(entity), new WeakReference<>(thrown)};
    }

    private List<FailureEntry> failures(Disclosure disclosure) {
        return world.summary(disclosure).failures();
    }
}

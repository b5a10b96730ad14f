package dev.eces.core.threading.faults;

import static dev.eces.core.threading.faults.Promptly.finish;
import static dev.eces.core.threading.faults.Promptly.soon;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.eces.core.Component;
import dev.eces.core.Entity;
import dev.eces.core.Family;
import dev.eces.core.contract.support.Components.A;
import dev.eces.core.contract.support.Components.B;
import dev.eces.core.contract.support.Components.C;
import dev.eces.core.contract.support.Components.D;
import dev.eces.core.contract.support.EngineFixture;
import dev.eces.core.contract.support.Logs;
import dev.eces.core.contract.support.Task;
import dev.eces.core.contract.support.Watcher;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The entity listener calls that a change causes belong to the thread that made it: their failures and their events. */
class OwnChangesTest extends EngineFixture {

    /** What another thread does meanwhile. Each takes the world. */
    enum Bystander {
        ATTACH,
        DIRECT_ADD,
        ADD_ENTITY,
        TICK,
        EXCLUSIVELY,
        QUERY
    }

    enum Way {
        ATTACH,
        ATOMICALLY,
        DIRECT_ADD,
        ADD_ENTITY
    }

    private static final class Spoilt extends Component {}

    private final AtomicInteger thrown = new AtomicInteger();

    @ParameterizedTest
    @EnumSource
    void racingThreadsEachGetTheFailuresOfTheirOwnChanges(Way way) {
        failForSpoiltEntities();
        int changes = 5_000;
        int[] caught = new int[2];

        Task.onThreads(2, thread -> {
            for (int i = 0; i < changes; i++) {
                Entity entity = thread == 0 ? new Entity().add(new Spoilt()) : new Entity();
                if (catchThrowable(() -> enterFamily(way, entity)) != null) {
                    caught[thread]++;
                }
            }
        });

        assertThat(caught).containsExactly(changes, 0);
    }

    @ParameterizedTest
    @EnumSource
    void failureWaitsForTheCloseOfTheSpaceThatCausedIt(Bystander bystander) {
        failForSpoiltEntities();
        Runnable meanwhile = prepare(bystander);

        assertThatThrownBy(() -> inSpace(() -> {
                    enterFamily(Way.DIRECT_ADD, new Entity().add(new Spoilt()));
                    log.add("the bystander got " + catchThrowable(() -> finish(Task.elsewhere(meanwhile))));
                }))
                .isSameAs(boom);

        assertThat(log).containsExactly("the bystander got null");
        assertThat(thrown).hasValue(1);
    }

    @Test
    void failureForARemovalReachesTheThreadThatRemoved() {
        Entity leaving = entityWith(new A());
        engine.addEntityListener(WITH_A, Watcher.onRemoved(entity -> {
            throw boom;
        }));
        Runnable tick = prepare(Bystander.TICK);

        assertThatThrownBy(() -> inSpace(() -> {
                    engine.removeEntity(leaving);
                    log.add("the tick got " + catchThrowable(() -> finish(Task.elsewhere(tick))));
                }))
                .isSameAs(boom);

        assertThat(log).containsExactly("the tick got null");
    }

    @Test
    void failureOfACallThatWasPutOffIsLoggedAndReachesNoOtherThread() {
        use(settings().lockTimeout(SHORT));
        failForSpoiltEntities();
        Runnable tick = prepare(Bystander.TICK);
        Entity read = entityWith(new C());
        Entity spoilt = entityWith(new Spoilt());
        whileAnotherSpaceHolds(() -> cs.get(read), () -> as.attachComponent(spoilt, new A()));

        String logged = Logs.during(() -> finish(Task.elsewhere(tick)));

        assertThat(thrown).hasValue(1);
        assertThat(logged).contains("boom");
    }

    @Test
    void callsOfAThreadThatEndedInItsSpaceAreMadeAndFailNoOtherThread() throws InterruptedException {
        failForSpoiltEntities();
        Runnable tick = prepare(Bystander.TICK);
        Task<Object> ended = Task.elsewhere(() -> {
            world.startMapperSpace();
            enterFamily(Way.ADD_ENTITY, new Entity().add(new Spoilt()));
        });
        finish(ended);
        ended.thread().join();

        soon().pollInSameThread().until(() -> {
            tick.run();
            return thrown.get() == 1;
        });
    }

    @ParameterizedTest
    @EnumSource
    void callsWaitForTheCloseOfTheirSpaceAndCountAgainstItsAllowance(Bystander bystander) {
        use(settings().maxCascadeEvents(1_000));
        AtomicInteger halfBuilt = new AtomicInteger();
        engine.addEntityListener(Family.all(D.class).get(), Watcher.onAdded(entity -> {
            if (entity.getComponent(C.class) == null) {
                halfBuilt.incrementAndGet();
            }
            entity.add(new B());
        }));
        engine.addEntityListener(WITH_A, Watcher.onAdded(entity -> {}));
        Runnable meanwhile = prepare(bystander);
        List<Entity> built =
                Stream.generate(() -> new Entity().add(new D())).limit(5_000).toList();

        inSpace(() -> {
            built.forEach(engine::addEntity);
            log.add("the bystander got " + catchThrowable(() -> finish(Task.elsewhere(meanwhile))));
            built.forEach(entity -> entity.add(new C()));
        });

        assertThat(halfBuilt).hasValue(0);
        assertThat(world.find(WITH_B)).hasSameSizeAs(built);
        assertThat(log).containsExactly("the bystander got null");
    }

    @Test
    void eventsThatTheCallsRaiseAreHeardOnTheThreadThatMadeTheChange() {
        List<Thread> hearers = new CopyOnWriteArrayList<>();
        engine.addEntityListener(WITH_B, Watcher.onAdded(entity -> entity.add(new A())));
        ListenerKind.PLAIN.listen(world, heard -> hearers.add(Thread.currentThread()));
        Runnable tick = prepare(Bystander.TICK);

        inSpace(() -> {
            world.createEntity().add(new B());
            finish(Task.elsewhere(tick));
        });

        assertThat(hearers).containsExactly(Thread.currentThread());
    }

    @Test
    void entityThatTwoThreadsChangeIsAnnouncedInAlternationAndAsItEndsUp() {
        engine.addEntityListener(WITH_A, Watcher.logging("", log));
        Entity shared = world.createEntity();

        inSpace(() -> {
            shared.add(new A());
            finish(Task.elsewhere(() -> {
                shared.remove(A.class);
                shared.add(new A());
            }));
        });

        assertThat(String.join("", log)).matches("\\+0(-0\\+0)*");
    }

    private void failForSpoiltEntities() {
        engine.addEntityListener(WITH_A, Watcher.onAdded(entity -> {
            if (entity.getComponent(Spoilt.class) != null) {
                thrown.incrementAndGet();
                throw boom;
            }
        }));
    }

    private void enterFamily(Way way, Entity entity) {
        if (way != Way.ADD_ENTITY) {
            engine.addEntity(entity);
        }
        switch (way) {
            case ATTACH -> as.attachComponent(entity, new A());
            case ATOMICALLY -> world.atomically(() -> as.attachComponent(entity, new A()));
            case DIRECT_ADD -> entity.add(new A());
            case ADD_ENTITY -> engine.addEntity(entity.add(new A()));
        }
    }

    private Runnable prepare(Bystander bystander) {
        engine.addSystem(new Step(0, () -> {}) {});
        return switch (bystander) {
            case ATTACH -> () -> enterFamily(Way.ATTACH, new Entity());
            case DIRECT_ADD -> () -> enterFamily(Way.DIRECT_ADD, new Entity());
            case ADD_ENTITY -> () -> enterFamily(Way.ADD_ENTITY, new Entity());
            case TICK -> () -> engine.update(1);
            case EXCLUSIVELY -> () -> engine.exclusively(() -> {});
            case QUERY -> () -> engine.query(A.class).forEach(row -> {});
        };
    }
}

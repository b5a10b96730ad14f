package dev.eces.core.contract.engine;

import static dev.eces.core.ComponentStatus.Destroyed;
import static dev.eces.core.contract.support.Heard.created;
import static dev.eces.core.contract.support.Heard.destroyed;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.eces.core.Entity;
import dev.eces.core.ImmutableArray;
import dev.eces.core.RootSystem;
import dev.eces.core.annotations.ComponentStateIs;
import dev.eces.core.contract.support.Components.A;
import dev.eces.core.contract.support.Components.B;
import dev.eces.core.contract.support.EngineFixture;
import dev.eces.core.contract.support.Recorder;
import dev.eces.core.contract.support.Watcher;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SettlingTest extends EngineFixture {

    @Test
    void changesInASystemWaitAndSettleBeforeTheNext() {
        Entity leaving = entityWith(new A());
        Entity coming = new Entity().add(new A());
        ImmutableArray<Entity> view = engine.getEntitiesFor(WITH_A);
        engine.addEntityListener(WITH_A, Watcher.logging("", log));
        engine.addSystem(new Step(1, () -> log.add("next sees " + view.first().getId())) {});

        inSystem(() -> {
            engine.addEntity(coming);
            engine.removeEntity(leaving);
            assertThat(view).containsExactly(leaving);
            assertThat(engine.getEntities()).containsExactly(leaving);
            assertThat(coming.isAlive()).isFalse();
            assertThat(leaving.isAlive()).isTrue();
            assertThat(log).isEmpty();
        });

        assertThat(log).containsExactly("+1", "-0", "next sees 1");
    }

    @Test
    void waitingOperationsKeepTheirCallOrder() {
        Entity back = entityWith(new A());
        Entity brief = new Entity();
        inSystem(() -> {
            engine.removeEntity(back);
            engine.addEntity(back);
            engine.addEntity(brief);
            engine.removeEntity(brief);
        });
        assertThat(engine.getEntities()).containsExactly(back);
        assertThat(back.isScheduledForRemoval()).isFalse();
    }

    @Test
    void removeAllInASystemTakesWhatWasAddedBeforeItAndSparesWhatComesAfter() {
        entityWith(new A());
        Entity after = new Entity();
        inSystem(() -> {
            engine.addEntity(new Entity());
            engine.removeAllEntities();
            engine.addEntity(after);
        });
        assertThat(engine.getEntities()).containsExactly(after);
    }

    @Test
    void spaceInASystemCommitsAtItsCloseAndNotifiesAfterTheSystem() {
        Recorder recorder = new Recorder(world);
        ImmutableArray<Entity> view = engine.getEntitiesFor(WITH_A);
        ImmutableArray<Entity> all = engine.getEntities();
        A a = new A();
        inSystem(() -> {
            Entity entity = entityWith(a);
            assertThat(as.get(entity)).isSameAs(a);
            assertThat(view).isEmpty();
            assertThat(all).isEmpty();
            assertThat(recorder.take()).isEmpty();
        });
        assertThat(view).containsExactly(a.getEntity());
        assertThat(recorder.take()).containsExactly(created(a));
    }

    @Test
    void directAssignmentRaisesNoUpdated() {
        A a = attached(new A());
        Recorder recorder = new Recorder(world);
        inSystem(() -> as.get(a.getEntity()).value++);
        assertThat(recorder.take()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void cascadeSettlesBeforeTheNextSystem(boolean viaEntityListener) {
        List<Entity> followers =
                Stream.generate(() -> entityWith(new A())).limit(4).toList();
        Consumer<Entity> unfollow = entity -> {
            if (entity.getId() < 3) {
                followers.get((int) entity.getId() + 1).remove(A.class);
            }
        };
        if (viaEntityListener) {
            engine.addEntityListener(WITH_A, Watcher.onRemoved(unfollow));
        } else {
            new RootSystem(world) {
                @ComponentStateIs(State = Destroyed)
                void on(A a) {
                    unfollow.accept(a.getEntity());
                }
            };
        }
        engine.addSystem(
                new Step(
                        1,
                        () -> log.add("visits " + engine.getEntitiesFor(WITH_A).size())) {});

        inSystem(() -> engine.removeEntity(followers.get(0)));

        assertThat(log).containsExactly("visits 0");
    }

    @Test
    void addIfAbsentTwiceInASystemMakesOneCounter() {
        Entity entity = world.createEntity();
        Recorder recorder = new Recorder(world);
        inSystem(() -> {
            for (int i = 0; i < 2; i++) {
                A counter = entity.getComponent(A.class);
                (counter != null ? counter : entity.addAndReturn(new A())).value++;
            }
        });
        assertThat(as.get(entity).value).isEqualTo(2);
        assertThat(recorder.take()).containsExactly(created(as.get(entity)));
    }

    @Test
    void removingWhileIteratingSkipsNobody() {
        for (int i = 0; i < 10; i++) {
            entityWith(new A());
        }
        ImmutableArray<Entity> view = engine.getEntitiesFor(WITH_A);
        inSystem(() -> {
            for (Entity entity : view) {
                log.add("visit " + entity.getId());
                if (entity.getId() % 2 == 0) {
                    engine.removeEntity(entity);
                }
                assertThat(view).hasSize(10);
            }
        });
        assertThat(log).hasSize(10).doesNotHaveDuplicates();
        assertThat(view).hasSize(5);
    }

    @Test
    void removingTwiceAndRemovingAllInOneTickIsOneRemoval() {
        A a = attached(new A());
        engine.addEntityListener(Watcher.logging("", log));
        Recorder recorder = new Recorder(world);
        inSystem(() -> {
            engine.removeEntity(a.getEntity());
            engine.removeEntity(a.getEntity());
            engine.removeAllEntities();
        });
        assertThat(log).containsExactly("-0");
        assertThat(recorder.take()).containsExactly(destroyed(a));
    }

    @Test
    void entityThatComesAndGoesInOneTickIsAnnouncedInFullOrNotAtAll() {
        engine.addEntityListener(WITH_A, Watcher.logging("", log));
        inSystem(() -> {
            for (Entity entity : List.of(new Entity().add(new B()), new Entity().add(new A()))) {
                engine.addEntity(entity);
                engine.removeEntity(entity);
            }
        });
        assertThat(log).isIn(List.of(), List.of("+1", "-1"));
        assertThat(engine.getEntities()).isEmpty();
    }

    @Test
    void spaceThatASystemLeavesOpenDoesNotStopTheNextTick() {
        A a = attached(new A());
        Throwable reported = catchThrowable(() -> inSystem(() -> {
            world.startMapperSpace();
            increment(a);
        }));
        inSystem(() -> log.add("next tick"));

        assertThat(log).containsExactly("next tick");
        assertThat(reported != null || a.value == 1)
                .as("the change is committed or its loss is reported")
                .isTrue();
    }

    @Test
    void listenerIsToldOfARemovalThatStillWaitsBehindOthers() {
        Entity entity = world.createEntity();
        engine.addEntityListener(Watcher.onAdded(added -> log.add("scheduled " + added.isScheduledForRemoval())));
        inSystem(() -> {
            engine.removeEntity(entity);
            engine.addEntity(entity);
            engine.removeEntity(entity);
        });
        assertThat(log).containsExactly("scheduled true");
    }
}

package dev.eces.core.contract.engine;

import static dev.eces.core.contract.support.Heard.created;
import static dev.eces.core.contract.support.Task.onThreads;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.eces.core.Entity;
import dev.eces.core.Family;
import dev.eces.core.ImmutableArray;
import dev.eces.core.contract.support.Components.A;
import dev.eces.core.contract.support.Components.B;
import dev.eces.core.contract.support.EngineFixture;
import dev.eces.core.contract.support.Recorder;
import dev.eces.core.contract.support.Watcher;
import dev.eces.core.engine.EntityListener;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EntityListenerTest extends EngineFixture {

    @Test
    void listenerHearsItsFamilyAtOnceFromEitherSide() {
        Entity earlier = entityWith(new A());
        engine.addEntityListener(WITH_A, Watcher.logging("a", log));
        engine.addEntityListener(-1, Watcher.logging("all", log));

        Entity entity = world.createEntity();
        assertThat(log).containsExactly("all+1");
        as.attachComponent(entity, new A());
        entity.add(new B());
        entity.remove(A.class);
        world.removeEntity(earlier);

        assertThat(log).containsExactly("all+1", "a+1", "a-1", "all-0", "a-0");
    }

    @Test
    void replacingThroughAMapperLeavesTheFamiliesAlone() {
        Entity entity = entityWith(new A());
        engine.addEntityListener(WITH_A, Watcher.logging("", log));
        inSpace(() -> {
            as.detachComponent(entity);
            as.attachComponent(entity, new A());
        });
        assertThat(log).isEmpty();
    }

    @Test
    void listenersRunByPriorityThenInOrderAddedAcrossFamilies() {
        Entity entity = entityWith(new A(), new B());
        engine.addEntityListener(WITH_A, 5, Watcher.logging("L1", log));
        engine.addEntityListener(WITH_B, 1, Watcher.logging("L2", log));
        engine.addEntityListener(WITH_A, 5, Watcher.logging("L3", log));
        engine.removeEntity(entity);
        assertThat(log).containsExactly("L2-0", "L1-0", "L3-0");
    }

    @Test
    void removalsComeBeforeAdditions() {
        Entity entity = world.createEntity();
        engine.addEntityListener(WITH_A, 1, Watcher.logging("with", log));
        engine.addEntityListener(Family.exclude(A.class).get(), 2, Watcher.logging("without", log));
        entity.add(new A());
        assertThat(log).containsExactly("without-0", "with+0");
    }

    @Test
    void listenerThatRemovesItselfLetsTheOthersHearTheEvent() {
        List<EntityListener> self = new ArrayList<>();
        self.add(Watcher.onAdded(entity -> {
            log.add("first");
            engine.removeEntityListener(self.get(0));
        }));
        engine.addEntityListener(self.get(0));
        engine.addEntityListener(Watcher.logging("second", log));
        engine.addEntityListener(Watcher.logging("third", log));

        engine.addEntity(new Entity());
        engine.addEntity(new Entity());

        assertThat(log).containsExactly("first", "second+0", "third+0", "second+1", "third+1");
    }

    @Test
    void listenerAddedByAListenerHearsTheNextEvent() {
        engine.addEntityListener(WITH_A, Watcher.onAdded(e -> engine.addEntityListener(Watcher.logging("", log))));
        engine.addEntity(new Entity().add(new A()));
        engine.addEntity(new Entity());
        assertThat(log).containsExactly("+1");
    }

    @Test
    void removingAListenerEndsAllItsFamilies() {
        EntityListener listener = Watcher.logging("", log);
        engine.addEntityListener(WITH_A, listener);
        engine.addEntityListener(WITH_B, listener);
        engine.removeEntityListener(listener);
        entityWith(new A(), new B());
        assertThat(log).isEmpty();
    }

    @Test
    void entityAddedByARemovalListenerWaitsAndIsAnnouncedOnce() {
        Entity entity = entityWith(new A());
        engine.addEntityListener(WITH_A, Watcher.onRemoved(removed -> {
            engine.addEntity(new Entity());
            assertThat(engine.getEntities()).isEmpty();
        }));
        engine.addEntityListener(Watcher.logging("", log));
        engine.removeEntity(entity);
        assertThat(log).containsExactly("-0", "+1");
    }

    @Test
    void childRemovedWithItsParentLeavesOnceAndALaterEntitySurvives() {
        entityWith(new A());
        Entity child = entityWith(new B());
        engine.addEntityListener(WITH_A, Watcher.onRemoved(parent -> engine.removeEntity(child)));
        engine.addEntityListener(WITH_B, Watcher.logging("child", log));
        Entity next = new Entity();

        engine.removeAllEntities();
        engine.addEntity(next);
        engine.update(1);

        assertThat(engine.getEntities()).containsExactly(next);
        assertThat(log).containsExactly("child-1");
    }

    @Test
    void throwingListenersLetTheOthersRunAndTheWorldSettle() {
        Entity doomed = world.createEntity();
        RuntimeException second = new IllegalStateException("second");
        engine.addEntityListener(WITH_A, Watcher.onAdded(entity -> {
            engine.removeEntity(doomed);
            throw boom;
        }));
        engine.addEntityListener(WITH_A, Watcher.onAdded(entity -> {
            throw second;
        }));
        engine.addEntityListener(Watcher.logging("", log));

        assertThatThrownBy(() -> engine.addEntity(new Entity().add(new A())))
                .isSameAs(boom)
                .hasSuppressedException(second);

        inSystem(() -> log.add("tick"));
        assertThat(log).containsExactly("+1", "-0", "tick");
    }

    @Test
    void failureOfAListenerReachesTheCallerOfAMapperWhoseCommitStays() {
        Recorder recorder = new Recorder(world);
        engine.addEntityListener(WITH_A, Watcher.onAdded(entity -> {
            throw boom;
        }));
        A a = new A();
        assertThatThrownBy(() -> attached(a)).isSameAs(boom);
        assertThat(recorder.take()).containsExactly(created(a));
    }

    @Test
    void addedAndRemovedAlternateWhicheverThreadsMakeTheChanges() {
        List<Entity> entities = Stream.generate(world::createEntity).limit(3).toList();
        Set<Entity> members = new HashSet<>();
        engine.addEntityListener(
                WITH_A, new Watcher(entity -> assertThat(members.add(entity)).isTrue(), entity -> assertThat(
                                members.remove(entity))
                        .isTrue()));

        onThreads(4, thread -> {
            Random random = new Random(thread);
            for (int i = 0; i < 2_000; i++) {
                Entity entity = entities.get(random.nextInt(3));
                switch (random.nextInt(5)) {
                    case 0 -> entity.add(new A());
                    case 1 -> entity.remove(A.class);
                    case 2 -> as.detachComponent(entity);
                    case 3 -> engine.update(1);
                    default ->
                        world.atomically(() -> {
                            if (!as.isIn(entity)) {
                                as.attachComponent(entity, new A());
                            }
                        });
                }
            }
        });

        assertThat(members).containsExactlyInAnyOrderElementsOf(world.find(WITH_A));
    }

    /** The usual way to keep a list of one's own: copy the view, and listen from then on. */
    @ParameterizedTest
    @CsvSource({"system, false", "system, true", "space, false", "space, true"})
    void listenerThatStartsFromTheViewStaysEqualToIt(String place, boolean familyIsListenedTo) {
        Entity leaving = entityWith(new A());
        Entity coming = world.createEntity();
        ImmutableArray<Entity> view = engine.getEntitiesFor(WITH_A);
        if (familyIsListenedTo) {
            engine.addEntityListener(WITH_A, Watcher.logging("", log));
        }
        List<Entity> copy = new ArrayList<>();
        Consumer<Runnable> inPlace = place.equals("system") ? this::inSystem : this::inSpace;

        inPlace.accept(() -> {
            coming.add(new A());
            leaving.remove(A.class);
            view.forEach(copy::add);
            engine.addEntityListener(WITH_A, new Watcher(copy::add, copy::remove));
        });

        assertThat(copy).containsExactly(coming);
    }

    @Test
    void listenersThatCameWhileCallsWereOwedGoOnAndLeaveLikeAnyOther() {
        Watcher early = Watcher.logging("early", log);
        Watcher late = Watcher.logging("late", log);
        engine.addEntityListener(WITH_A, early);
        inSpace(() -> {
            world.createEntity().add(new A());
            engine.addEntityListener(WITH_A, late);
        });
        world.createEntity().add(new A());
        engine.removeEntityListener(early);
        world.getEntity(0).remove(A.class);
        engine.removeEntityListener(late);
        world.getEntity(1).remove(A.class);

        assertThat(log).containsExactly("early+0", "early+1", "late+1", "late-0");
    }
}

package dev.eces.core;

import static org.assertj.core.api.Assertions.assertThat;

import dev.eces.core.internal.keys.FieldIndex;
import dev.eces.core.internal.keys.Holders;
import dev.eces.core.internal.locking.LockWord;
import dev.eces.core.internal.model.ComponentType;
import dev.eces.core.internal.model.Entities;
import dev.eces.core.internal.model.Labels;
import dev.eces.core.internal.session.World;
import dev.eces.core.internal.views.View;
import dev.eces.core.internal.views.Views;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Makes controllers for a test and, when the test ends, checks the invariants of each world and closes it. */
public final class Worlds implements AfterEachCallback {
    private final List<Controller> controllers = new CopyOnWriteArrayList<>();

    public Controller create() {
        return track(new Controller());
    }

    public Controller create(Controller.Builder builder) {
        return track(builder.build());
    }

    public Controller track(Controller controller) {
        controllers.add(controller);
        return controller;
    }

    @Override
    public void afterEach(ExtensionContext context) {
        try {
            if (context.getExecutionException().isEmpty()) {
                controllers.forEach(Worlds::assertSound);
            }
        } finally {
            controllers.forEach(Controller::close);
            controllers.clear();
        }
    }

    /** No other thread may be using the world, apart from async listeners that are about to finish. */
    public static void assertSound(Controller controller) {
        World world = controller.world;
        assertThat(controller.awaitIdle(Duration.ofSeconds(20)))
                .as("async listeners are done")
                .isTrue();
        assertNothingIsHeldOrPending(world);
        List<Entity> entities = world.population.views.scan(entity -> true);
        assertEntitiesAndCounts(world, entities);
        world.types.indexes.all().forEach(index -> assertIndexEqualsScan(world, index, entities));
        world.population.views.byKey.forEach((key, view) -> assertViewEqualsScan(world, key, view));
    }

    private static void assertNothingIsHeldOrPending(World world) {
        assertThat(world.locks.isIdle()).as("no lock is held or waited for").isTrue();
        assertThat(world.session().isIdle()).as("this thread is in no space").isTrue();
        assertThat(world.session().announcer.hasPending())
                .as("events are pending")
                .isFalse();
        assertThat(world.population.views.isFrozen()).as("views are frozen").isFalse();
        assertThat(world.schedule.isEmpty()).as("no addition or removal waits").isTrue();
        assertThat(world.population.views.watches.hasPending() && world.closing.isOpen())
                .as("entity listeners are owed")
                .isFalse();
    }

    private static void assertEntitiesAndCounts(World world, List<Entity> entities) {
        Map<Class<?>, Long> counted = new HashMap<>();
        Set<Component> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        for (Entity entity : entities) {
            check(
                    Entities.livesIn(entity, world) && world.population.entities.get(entity.getId()) == entity,
                    "is not in its world",
                    entity);
            check(
                    Entities.scheduled(entity) == Entities.UNSCHEDULED && !entity.isRemoving(),
                    "is half removed",
                    entity);
            for (Component component : Entities.components(entity)) {
                check(seen.add(component), "shares a component with another", entity);
                check(LockWord.isFree(component), "has a locked component", entity);
                check(LockWord.isClaimed(component), "has an unclaimed component", entity);
                check(ComponentType.ofInstance(component).find(entity) == component, "has two in one slot", entity);
                counted.merge(component.getClass(), 1L, Long::sum);
            }
        }
        assertThat(world.population.size()).as("entity count").isEqualTo(entities.size());
        assertThat(world.population.places.inUse()).as("places in use").isEqualTo(entities.size());
        world.types.all().forEach(state -> assertThat(state.count())
                .as("count of %s", state.type)
                .isEqualTo(counted.getOrDefault(state.type.type, 0L)));
    }

    private static void assertIndexEqualsScan(World world, FieldIndex index, List<Entity> entities) {
        Map<Object, Set<Component>> scanned = index.field.onRemoval == null ? new HashMap<>() : new IdentityHashMap<>();
        for (Entity entity : entities) {
            for (Component component : Entities.components(entity)) {
                if (Arrays.asList(world.types.stateOf(component).indexes).contains(index)) {
                    for (Object value : index.field.valuesOf(component)) {
                        check(
                                index.field.onRemoval == null || Entities.livesIn((Entity) value, world),
                                "has a dangling link",
                                entity);
                        Set<Component> holders = scanned.computeIfAbsent(
                                value, unused -> Collections.newSetFromMap(new IdentityHashMap<>(1)));
                        holders.add(component);
                        check(!index.field.unique || holders.size() == 1, "shares a key", entity);
                    }
                }
            }
        }
        scanned.forEach((value, holders) -> {
            List<Component> indexed = Holders.asList(index.holdersOf(value));
            check(
                    indexed.size() == holders.size() && holders.containsAll(indexed),
                    "has a value that is wrong in the index",
                    holders.iterator().next().getEntity());
        });
        assertThat(index.pairs())
                .as("entries of %s", index.field)
                .isEqualTo(scanned.values().stream().mapToLong(Set::size).sum());
    }

    private static void assertViewEqualsScan(World world, Views.Key key, View view) {
        assertThat(view.entities().stream()
                        .map(entity -> entity.getId())
                        .sorted()
                        .toList())
                .as("members of %s", key)
                .isEqualTo(world.population.views.scan(view::matches).stream()
                        .map(entity -> entity.getId())
                        .toList());
        for (int column = 0; column < key.columns().size(); column++) {
            assertThat(view.column(column).size()).isEqualTo(view.entities().size());
            for (int row = 0; row < view.entities().size(); row++) {
                Entity entity = view.entities().get(row);
                check(
                        view.column(column).get(row)
                                == key.columns().get(column).find(entity),
                        "has a stale row",
                        entity);
            }
        }
    }

    /** AssertJ is too slow for a check on each of a million entities. */
    private static void check(boolean holds, String problem, Entity entity) {
        if (!holds) {
            throw new AssertionError(Labels.of(entity) + " " + problem);
        }
    }
}

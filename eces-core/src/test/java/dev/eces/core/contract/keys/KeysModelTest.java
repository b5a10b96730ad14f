package dev.eces.core.contract.keys;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.eces.core.Component;
import dev.eces.core.Entity;
import dev.eces.core.Family;
import dev.eces.core.Worlds;
import dev.eces.core.contract.keys.Fleet.Bike;
import dev.eces.core.contract.keys.Fleet.Cargo;
import dev.eces.core.contract.keys.Fleet.Convoy;
import dev.eces.core.contract.keys.Fleet.Part;
import dev.eces.core.contract.keys.Fleet.Tow;
import dev.eces.core.contract.keys.Fleet.Truck;
import dev.eces.core.contract.keys.Fleet.Vehicle;
import dev.eces.core.contract.support.Watcher;
import dev.eces.core.engine.EntityListener;
import dev.eces.core.exceptions.MapperException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Seeded random changes on every path, after each of which the world must answer as the {@link Oracle} does. */
class KeysModelTest extends KeysFixture {
    private static final List<String> PLATES = List.of("A", "B", "C", "D");
    private static final Family UNTOWED = Family.exclude(Tow.class).get();

    private final List<Entity> pool = Stream.generate(Entity::new).limit(7).toList();
    private Oracle oracle = new Oracle();
    private Random random;
    private int refused;

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4})
    void worldAgreesWithTheOracle(long seed) {
        random = new Random(seed);
        for (int round = 0; round < 1_000; round++) {
            switch (random.nextInt(5)) {
                case 0 -> addOrRemove();
                case 1 -> waitingSteps();
                case 2 -> engine.exclusively(() -> IntStream.range(0, 3).forEach(i -> change()));
                default -> change();
            }
        }
        assertThat(refused).as("some changes were refused, and not most").isBetween(50, 700);
    }

    private Entity anyEntity() {
        return pool.get(random.nextInt(pool.size()));
    }

    private Component anyComponent() {
        return switch (random.nextInt(6)) {
            case 0 -> new Truck(PLATES.get(random.nextInt(PLATES.size())));
            case 1 -> new Bike(PLATES.get(random.nextInt(PLATES.size())));
            case 2 -> new Cargo(anyEntity());
            case 3 -> new Tow(anyEntity());
            case 4 -> new Part(anyEntity());
            default -> new Convoy(List.of(anyEntity(), anyEntity()));
        };
    }

    private void change() {
        if (random.nextBoolean()) {
            space();
            return;
        }
        Entity entity = anyEntity();
        Component component = anyComponent();
        Oracle next = oracle.copy();
        if (random.nextInt(3) == 0) {
            next.of(entity).clear();
            expect(next, Set.of(), entity::removeAll);
        } else {
            next.of(entity).put(Oracle.slotOf(component), component);
            expect(next, Set.of(component), () -> entity.add(component));
        }
    }

    private void space() {
        Oracle next = oracle.copy();
        Set<Component> newcomers = new HashSet<>();
        Set<List<Object>> slotsUsed = new HashSet<>();
        List<Runnable> calls = new ArrayList<>();
        for (int i = random.nextInt(4); i >= 0; i--) {
            Entity entity = anyEntity();
            Component component = anyComponent();
            Class<? extends Component> slot = Oracle.slotOf(component);
            if (!oracle.alive.contains(entity) || !slotsUsed.add(List.of(entity, slot))) {
                continue;
            }
            switch (random.nextInt(5)) {
                case 0 -> {
                    next.alive.remove(entity);
                    calls.add(() -> world.removeEntity(entity));
                }
                case 1 -> {
                    next.of(entity).remove(slot);
                    calls.add(() -> world.getMapper(slot).detachComponent(entity));
                }
                default -> {
                    next.of(entity).put(slot, component);
                    newcomers.add(component);
                    calls.add(() -> replace(entity, slot, component));
                }
            }
        }
        Runnable body = () -> calls.forEach(Runnable::run);
        expect(next, newcomers, random.nextBoolean() ? () -> inSpace(body) : () -> world.atomically(body));
    }

    private <T extends Component> void replace(Entity entity, Class<T> slot, Component component) {
        world.getMapper(slot).replaceComponent(entity, slot.cast(component));
    }

    private void addOrRemove() {
        Entity entity = anyEntity();
        boolean add = !oracle.alive.contains(entity);
        expect(toggled(entity), add ? Set.copyOf(oracle.of(entity).values()) : Set.of(), () -> step(entity, add));
    }

    private Oracle toggled(Entity entity) {
        Oracle next = oracle.copy();
        if (!next.alive.remove(entity)) {
            next.alive.add(entity);
        }
        return next;
    }

    private void step(Entity entity, boolean add) {
        if (add) {
            engine.addEntity(entity);
        } else {
            engine.removeEntity(entity);
        }
    }

    /** A step that is left undone must be impossible, and must be reported. */
    private void waitingSteps() {
        Map<Entity, Boolean> wishes = new LinkedHashMap<>();
        for (int i = 0; i < 6; i++) {
            Entity entity = anyEntity();
            if (!oracle.alive.contains(entity) || random.nextInt(3) == 0) {
                wishes.put(entity, !oracle.alive.contains(entity));
            }
        }
        String scene = describe(wishes);
        Set<Entity> cameAndWent = new HashSet<>();
        EntityListener watcher = Watcher.onRemoved(cameAndWent::add);
        engine.addEntityListener(watcher);
        Throwable failure = catchThrowable(() -> engine.exclusively(() -> wishes.forEach(this::step)));
        engine.removeEntityListener(watcher);

        oracle = new Oracle();
        for (Entity entity : pool) {
            entity.getComponents().forEach(component -> oracle.of(entity).put(Oracle.slotOf(component), component));
            if (entity.isAlive()) {
                oracle.alive.add(entity);
            }
        }
        wishes.forEach((entity, add) -> {
            if (entity.isAlive() != add && !(add && cameAndWent.contains(entity))) {
                assertThat(failure).isInstanceOf(MapperException.class);
                assertThat(toggled(entity)
                                .settle(add ? Set.copyOf(oracle.of(entity).values()) : Set.of()))
                        .as("the step of %d is possible, but was left undone in%n%s", pool.indexOf(entity), scene)
                        .isFalse();
            }
        });
        Worlds.assertSound(world);
        compare();
    }

    /** Names each entity by its place in the pool, since not all have an id. */
    private String describe(Map<Entity, Boolean> wishes) {
        StringBuilder text = new StringBuilder();
        for (Entity entity : pool) {
            text.append(pool.indexOf(entity)).append(entity.isAlive() ? " in:" : " out:");
            entity.getComponents().forEach(held -> text.append(' ')
                    .append(
                            held instanceof Vehicle vehicle
                                    ? vehicle.plate
                                    : held.getClass().getSimpleName()
                                            + Oracle.targetsOf(held).stream()
                                                    .map(pool::indexOf)
                                                    .toList()));
            text.append('\n');
        }
        wishes.forEach((entity, add) -> text.append(add ? " +" : " -").append(pool.indexOf(entity)));
        return text.toString();
    }

    private void expect(Oracle next, Set<Component> newcomers, Runnable change) {
        if (next.settle(newcomers)) {
            change.run();
            oracle = next;
        } else {
            assertRefused(change::run);
            refused++;
        }
        compare();
    }

    private void compare() {
        List<Component> components = oracle.components().toList();
        for (Entity entity : pool) {
            assertThat(Set.copyOf(entity.getComponents().stream().toList()))
                    .isEqualTo(Set.copyOf(oracle.of(entity).values()));
            assertThat(byVehicle.all(entity))
                    .isEqualTo(components.stream()
                            .filter(link -> link instanceof Cargo load && load.vehicle == entity)
                            .toList());
        }
        for (String plate : PLATES) {
            assertThat(byPlate.get(plate))
                    .isSameAs(components.stream()
                            .filter(held -> held instanceof Vehicle vehicle && vehicle.plate.equals(plate))
                            .findAny()
                            .orElse(null));
        }
        compare(EVERYTHING, entity -> true);
        compare(VEHICLES, entity -> oracle.of(entity).containsKey(Vehicle.class));
        compare(UNTOWED, entity -> !oracle.of(entity).containsKey(Tow.class));
    }

    private void compare(Family family, Predicate<Entity> matches) {
        List<Entity> expected = oracle.alive.stream().filter(matches).sorted().toList();
        assertThat(world.find(family)).isEqualTo(expected);
        assertThat(world.count(family)).isEqualTo(expected.size());
    }
}

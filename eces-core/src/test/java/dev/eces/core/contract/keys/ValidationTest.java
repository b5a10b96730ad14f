package dev.eces.core.contract.keys;

import static org.assertj.core.api.Assertions.assertThat;

import dev.eces.core.Entity;
import dev.eces.core.Index;
import dev.eces.core.contract.keys.Fleet.Cargo;
import dev.eces.core.contract.keys.Fleet.Truck;
import dev.eces.core.contract.keys.Fleet.Vehicle;
import dev.eces.core.contract.support.Components.A;
import dev.eces.core.contract.support.Components.B;
import dev.eces.core.contract.support.Task;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What makes an {@code atomically} body run again, and what does not. */
class ValidationTest extends KeysFixture {

    /** Returns what each run read, where another thread makes a change after the first one's read. */
    private List<Object> answers(Supplier<Object> read, Runnable change) {
        List<Object> answers = new ArrayList<>();
        world.atomically(() -> {
            answers.add(read.get());
            if (answers.size() == 1) {
                Task.elsewhere(change).join();
            }
        });
        return answers;
    }

    @Test
    void absenceFromAnIndexIsValidated() {
        assertThat(answers(() -> byPlate.get("A") != null, () -> van("A"))).containsExactly(false, true);
        assertThat(answers(() -> byPlate.all("B").size(), () -> van("B"))).containsExactly(0, 1);
        assertThat(answers(() -> byPlate.count("C"), () -> van("C"))).containsExactly(0, 1);
    }

    @Test
    void whatAnIndexFoundIsValidated() {
        Entity van = van("A");
        Entity other = world.createEntity();
        attached(new Cargo(van));

        assertThat(answers(() -> byVehicle.all(van).size(), () -> attached(new Cargo(van))))
                .containsExactly(1, 2);
        assertThat(answers(() -> byPlate.get("A").getEntity(), () -> other.add(van.remove(Vehicle.class))))
                .containsExactly(van, other);
        assertThat(answers(() -> byPlate.get("A") != null, () -> engine.removeEntity(other)))
                .containsExactly(true, false);
    }

    @Test
    void familiesAreValidatedEvenIfTheirSizeStays() {
        Entity first = van("A");
        Entity second = world.createEntity();

        assertThat(answers(() -> world.find(VEHICLES), () -> second.add(first.remove(Vehicle.class))))
                .containsExactly(List.of(first), List.of(second));
        assertThat(answers(() -> world.find(VEHICLES).size(), () -> van("B"))).containsExactly(1, 2);
        assertThat(answers(() -> world.count(VEHICLES), () -> van("C"))).containsExactly(2, 3);
    }

    @Test
    void idsAndPresenceAreValidated() {
        Entity entity = new Entity();

        assertThat(answers(entity::isAlive, () -> engine.addEntity(entity))).containsExactly(false, true);
        assertThat(answers(entity::isAlive, () -> world.removeEntity(entity))).containsExactly(true, false);
        assertThat(answers(() -> world.getEntity(0), () -> engine.addEntity(entity)))
                .containsExactly(null, entity);
        assertThat(answers(() -> world.getEntity(0), () -> world.removeEntity(entity)))
                .containsExactly(entity, null);
    }

    @Test
    void otherValuesOtherFamiliesAndReadsWithoutALockAreNoConflict() {
        Entity entity = van("A");
        Index<String, Truck> trucks = world.getMapper(Truck.class).index("plate", String.class);

        assertThat(answers(() -> byPlate.get("B"), () -> van("C"))).hasSize(1);
        assertThat(answers(() -> trucks.get("D"), () -> van("D"))).hasSize(1);
        assertThat(answers(() -> world.find(VEHICLES), () -> entity.add(new B())))
                .hasSize(1);
        assertThat(answers(() -> as.getOptimistic(entity), () -> entity.add(new A())))
                .hasSize(1);
        assertThat(answers(() -> entity.getComponent(A.class), () -> entity.remove(A.class)))
                .hasSize(1);
    }

    @Test
    void ownEntitiesAreNoConflict() {
        assertThat(answers(
                        () -> List.of(world.find(EVERYTHING), world.createEntity(), world.count(EVERYTHING)), () -> {}))
                .hasSize(1);
    }

    @Test
    void answerThatChangedAndChangedBackIsAConflictHoweverOftenItWasAsked() {
        AtomicInteger runs = new AtomicInteger();
        world.atomically(() -> {
            IntStream.range(0, 1_000).forEach(i -> byPlate.count("A"));
            if (runs.incrementAndGet() == 1) {
                Entity van = Task.computing(() -> van("A")).join();
                assertThat(byPlate.count("A")).isOne();
                Task.elsewhere(() -> world.removeEntity(van)).join();
            }
        });

        assertThat(runs).hasValue(2);
    }

    @Test
    void bodyThatSawTheKeyFreeRunsAgainRatherThanFail() {
        Supplier<Object> createIfAbsent = () -> {
            boolean free = byPlate.get("A") == null;
            if (free) {
                vehicles.attachComponent(world.createEntity(), new Vehicle("A"));
            }
            return free;
        };

        assertThat(answers(createIfAbsent, () -> van("A"))).containsExactly(true, false);
        assertThat(everything()).hasSize(1);
    }

    @Test
    void bodyThatSawTheTargetAliveRunsAgainRatherThanFail() {
        Entity van = van("A");
        Entity order = world.createEntity();
        Supplier<Object> assign = () -> {
            boolean alive = van.isAlive();
            if (alive) {
                cargo.attachComponent(order, new Cargo(van));
            }
            return alive;
        };

        assertThat(answers(assign, () -> inSystem(() -> engine.removeEntity(van))))
                .containsExactly(true, false);
    }
}

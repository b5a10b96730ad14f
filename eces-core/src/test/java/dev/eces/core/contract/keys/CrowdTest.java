package dev.eces.core.contract.keys;

import static org.assertj.core.api.Assertions.assertThat;

import dev.eces.core.Component;
import dev.eces.core.Entity;
import dev.eces.core.Family;
import dev.eces.core.Mapper;
import dev.eces.core.contract.keys.Fleet.Cargo;
import dev.eces.core.contract.keys.Fleet.Depot;
import dev.eces.core.contract.keys.Fleet.Part;
import dev.eces.core.contract.keys.Fleet.Tow;
import dev.eces.core.contract.keys.Fleet.Vehicle;
import dev.eces.core.contract.support.Task;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Keys and links with many threads or many entities. */
class CrowdTest extends KeysFixture {

    @Test
    void fourThreadsThatCreateTheSameKeysIfAbsentLeaveOneEntityEach() {
        Task.onThreads(4, thread -> {
            for (int i = 0; i < 20_000; i++) {
                String plate = "P" + i;
                world.atomically(() -> {
                    if (byPlate.get(plate) == null) {
                        vehicles.attachComponent(world.createEntity(), new Vehicle(plate));
                    }
                });
            }
        });

        assertThat(world.count(EVERYTHING)).isEqualTo(20_000);
        assertThat(world.count(VEHICLES)).isEqualTo(20_000);
    }

    @ParameterizedTest
    @ValueSource(strings = {"count", "find", "index"})
    void fourThreadsNeverTakeMoreThanThreeSeats(String way) {
        Family seated = Family.all(Depot.class).get();
        Mapper<Depot> seats = world.getMapper(Depot.class);
        Supplier<Integer> taken = () -> switch (way) {
            case "count" -> world.count(seated);
            case "find" -> world.find(seated).size();
            default -> byZone.count(1L);
        };
        AtomicInteger most = new AtomicInteger();
        // Two are taken throughout, so that any two threads that race can make four.
        attached(new Depot(1));
        attached(new Depot(1));

        Task.onThreads(4, thread -> {
            Entity guest = world.createEntity();
            for (int i = 0; i < 5_000; i++) {
                world.atomically(() -> {
                    if (taken.get() < 3) {
                        seats.attachComponent(guest, new Depot(1));
                    }
                });
                most.accumulateAndGet(taken.get(), Math::max);
                seats.detachComponent(guest);
            }
        });

        assertThat(most).hasValue(3);
    }

    @Test
    void noBodySeesALinkWhoseTargetIsGone() {
        Entity order = world.createEntity();
        AtomicInteger dangling = new AtomicInteger();

        Task.onThreads(3, thread -> {
            for (int i = 0; i < 3_000; i++) {
                if (thread == 0) {
                    Entity van = van("A");
                    if (i % 2 == 0) {
                        world.removeEntity(van);
                    } else {
                        engine.exclusively(() -> engine.removeEntity(van));
                    }
                } else if (world.atomically(() -> {
                    Vehicle vehicle = byPlate.get("A");
                    if (vehicle != null) {
                        cargo.replaceComponent(order, new Cargo(vehicle.getEntity()));
                    }
                    Cargo load = cargo.get(order);
                    return load != null && !load.vehicle.isAlive();
                })) {
                    dangling.incrementAndGet();
                }
            }
        });

        assertThat(dangling).hasValue(0);
        assertThat(cargo.get(order)).isNull();
    }

    @Test
    void ringOf200000ComesInOneSystemAndGoesInOneCommitOnASmallStack() throws Exception {
        List<Entity> ring = ring(200_000, Part::new);
        onASmallStack(() -> inSystem(() -> ring.forEach(engine::addEntity)));
        assertThat(world.count(EVERYTHING)).isEqualTo(200_000);

        onASmallStack(() -> world.removeEntity(ring.get(0)));

        assertThat(world.count(EVERYTHING)).isZero();
    }

    @Test
    void longRingThatCannotComeOrGoIsNotTriedOnceForEachEntity() {
        List<Entity> ring = ring(30_000, Tow::new);
        Entity rival = van("A");
        ring.get(0).add(new Vehicle("A"));
        assertRefused(() -> inSystem(() -> ring.forEach(engine::addEntity)));
        assertThat(world.count(EVERYTHING)).isOne();

        rival.remove(Vehicle.class);
        inSystem(() -> ring.forEach(engine::addEntity));
        rival.add(new Tow(ring.get(0)));
        assertRefused(() -> inSystem(() -> ring.forEach(engine::removeEntity)));
        assertThat(world.count(EVERYTHING)).isEqualTo(30_001);
    }

    private static void onASmallStack(Runnable work) throws Exception {
        FutureTask<Object> task = new FutureTask<>(Executors.callable(work));
        new Thread(null, task, "small-stack", 256 * 1024).start();
        task.get();
    }

    private static List<Entity> ring(int size, Function<Entity, Component> link) {
        List<Entity> ring = Stream.generate(Entity::new).limit(size).toList();
        for (int i = 0; i < size; i++) {
            ring.get(i).add(link.apply(ring.get((i + 1) % size)));
        }
        return ring;
    }

    /** The stress test {@code KeysAtScaleIT} does this with so many that only linear work can finish. */
    @Test
    void threeHundredThousandLinksToOneEntityLeaveOneByOne() {
        Entity van = van("A");
        List<Entity> orders = new ArrayList<>();
        for (int i = 0; i < 300_000; i++) {
            orders.add(world.createEntity().add(new Cargo(van)));
        }
        Collections.shuffle(orders, new Random(1));

        for (int left = orders.size() - 1; left >= 0; left--) {
            world.removeEntity(orders.get(left));
            if (left % 1_000 == 0) {
                assertThat(byVehicle.count(van)).isEqualTo(left);
            }
        }
    }
}

package dev.eces.core.contract.keys;

import static dev.eces.core.contract.support.Heard.created;
import static dev.eces.core.contract.support.Heard.destroyed;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.eces.core.Component;
import dev.eces.core.Entity;
import dev.eces.core.Family;
import dev.eces.core.Index;
import dev.eces.core.Mapper;
import dev.eces.core.annotations.Indexed;
import dev.eces.core.annotations.Key;
import dev.eces.core.contract.keys.Fleet.Bike;
import dev.eces.core.contract.keys.Fleet.Cargo;
import dev.eces.core.contract.keys.Fleet.Convoy;
import dev.eces.core.contract.keys.Fleet.Depot;
import dev.eces.core.contract.keys.Fleet.Part;
import dev.eces.core.contract.keys.Fleet.Tow;
import dev.eces.core.contract.keys.Fleet.Truck;
import dev.eces.core.contract.keys.Fleet.Vehicle;
import dev.eces.core.contract.support.Components.A;
import dev.eces.core.contract.support.Components.B;
import dev.eces.core.contract.support.Recorder;
import dev.eces.core.contract.support.Task;
import dev.eces.core.contract.support.Turn;
import dev.eces.core.engine.Query1;
import dev.eces.core.exceptions.ControllerException;
import dev.eces.core.exceptions.KeyTakenException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class IndexTest extends KeysFixture {
    record Address(String street, int number) {}

    static class House extends Component {
        @Key
        final Address address;

        House(Address address) {
            this.address = address;
        }
    }

    static class Tags extends Component {
        @Indexed
        final Collection<String> tags;

        Tags(Collection<String> tags) {
            this.tags = tags;
        }
    }

    static class Trailer extends Vehicle {
        @Indexed
        final int axles = 2;

        Trailer(String plate) {
            super(plate);
        }
    }

    @Test
    void allIsASnapshotByEntityIdAndGetRefusesSeveral() {
        Entity first = world.createEntity();
        Depot later = attached(new Depot(7));
        Depot earlier = first.addAndReturn(new Depot(7));
        attached(new Depot(8));

        List<Depot> found = byZone.all(7L);
        assertThat(byZone.count(7L)).isEqualTo(2);
        assertThatThrownBy(() -> byZone.get(7L))
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContaining("Use all");
        world.removeEntity(first);

        assertThat(found).containsExactly(earlier, later);
        assertThat(byZone.get(7L)).isSameAs(later);
        assertThat(byZone.get(9L)).isNull();
        assertThat(byZone.all(9L)).isEmpty();
        assertThat(byZone.count(9L)).isZero();
    }

    @Test
    void recordIsACompoundKey() {
        House house = attached(new House(new Address("Main", 1)));
        attached(new House(new Address("Main", 2)));

        assertThat(world.getMapper(House.class).index("address", Address.class).get(new Address("Main", 1)))
                .isSameAs(house);
        assertThatThrownBy(() -> attached(new House(new Address("Main", 1)))).isInstanceOf(KeyTakenException.class);
    }

    @Test
    void nullIsNeitherAKeyNorALink() {
        entityWith(new Vehicle(null), new Tow(null), new Convoy(null));
        entityWith(new Vehicle(null));

        assertThat(world.count(VEHICLES)).isEqualTo(2);
        assertThatThrownBy(() -> byPlate.get(null)).isInstanceOf(NullPointerException.class);
        assertThatThrownBy(() -> byPlate.all(null)).isInstanceOf(NullPointerException.class);
        assertThatThrownBy(() -> byPlate.count(null)).isInstanceOf(NullPointerException.class);
    }

    @Test
    void eachDistinctElementIsIndexedOnce() {
        Index<String, Tags> byTag = world.getMapper(Tags.class).index("tags", String.class);
        Tags set = attached(new Tags(Set.of("red", "old")));
        Tags list = attached(new Tags(List.of("red", "new", "red")));
        assertThat(byTag.all("red")).containsExactly(set, list);
        assertThat(byTag.get("new")).isSameAs(list);

        list.getEntity().remove(Tags.class);

        assertThat(byTag.all("red")).containsExactly(set);
        assertThat(byTag.count("new")).isZero();
    }

    @Test
    void indexCoversSubclassesAndASubclassSeesOnlyItsOwn() {
        Truck truck = attached(new Truck("T"));
        Trailer trailer = attached(new Trailer("R"));
        Index<String, Truck> trucks = world.getMapper(Truck.class).index("plate", String.class);

        assertThat(byPlate.get("R")).isSameAs(trailer);
        assertThat(trucks.get("T")).isSameAs(truck);
        assertThat(trucks.get("R")).isNull();
        assertThat(trucks.all("R")).isEmpty();
        assertThat(trucks.count("R")).isZero();
        assertThatThrownBy(() -> attached(new Bike("T"))).isInstanceOf(KeyTakenException.class);
    }

    @Test
    void replacementTakesASharedSlotFromAnotherSubclass() {
        Trailer trailer = attached(new Trailer("R"));
        Mapper<Bike> bikes = world.getMapper(Bike.class);
        Bike bike = new Bike("R");
        Recorder recorder = new Recorder(world);

        bikes.replaceComponent(trailer.getEntity(), bike);

        assertThat(recorder.take()).containsExactly(destroyed(trailer), created(bike));
        assertThat(byPlate.get("R")).isSameAs(bike);
        assertThat(world.getMapper(Trailer.class).index("axles", int.class).count(2))
                .isZero();
    }

    @Test
    void baseTypesMapperAndEntityKeepASubclassesOwnIndex() {
        Index<Integer, Trailer> byAxles = world.getMapper(Trailer.class).index("axles", int.class);
        List<Entity> entities = List.of(world.createEntity(), world.createEntity(), world.createEntity());
        entities.forEach(entity -> vehicles.attachComponent(entity, new Trailer(null)));
        assertThat(byAxles.count(2)).isEqualTo(3);

        vehicles.detachComponent(entities.get(0));
        entities.get(1).remove(Vehicle.class);
        inSystem(() -> entities.get(2).remove(Vehicle.class));

        assertThat(byAxles.count(2)).isZero();
    }

    @Test
    void replacementByTheSameInstanceKeepsItsKey() {
        Vehicle vehicle = attached(new Vehicle("A"));

        vehicles.replaceComponent(vehicle.getEntity(), vehicle);

        assertThat(byPlate.get("A")).isSameAs(vehicle);
    }

    @Test
    void replacementDetachesWhatIsInTheSlotAtTheCommit() {
        Entity entity = world.createEntity();
        A meanwhile = new A();
        A replacement = new A();
        Recorder recorder = new Recorder(world);

        inSpace(() -> {
            as.replaceComponent(entity, replacement);
            Task.elsewhere(() -> as.replaceComponent(entity, meanwhile)).join();
        });

        assertThat(recorder.take()).containsExactly(created(meanwhile), destroyed(meanwhile), created(replacement));
    }

    @Test
    void getAndAllReadLockWhatTheyReturnAndCountDoesNot() {
        use(settings().lockTimeout(SHORT));
        Vehicle vehicle = attached(new Vehicle("A"));
        Runnable load = () -> vehicles.updateComponent(vehicle, () -> vehicle.load++);

        whileAnotherSpaceHolds(() -> byPlate.get("A"), () -> assertRefused(load::run));
        whileAnotherSpaceHolds(() -> byPlate.all("A"), () -> assertRefused(load::run));
        whileAnotherSpaceHolds(() -> byPlate.count("A"), load);

        assertThat(vehicle.load).isOne();
    }

    @Test
    void lookUpWaitsForTheJobThatWritesWhatItFinds() {
        Vehicle vehicle = attached(new Vehicle("A"));
        List<Task<Integer>> readers = new ArrayList<>();

        whileAnotherThreadIsIn(
                pause -> vehicles.updateComponent(vehicle, () -> {
                    pause.run();
                    vehicle.load = 5;
                }),
                () -> {
                    readers.add(Task.computing(() -> byPlate.get("A").load).blocked());
                    readers.add(
                            Task.computing(() -> byPlate.all("A").get(0).load).blocked());
                });

        assertThat(readers).extracting(Task::join).containsExactly(5, 5);
    }

    @Test
    void queuedChangesAreNotSeen() {
        Entity van = van("A");
        inSpace(() -> {
            vehicles.replaceComponent(van, new Vehicle("B"));
            assertThat(byPlate.get("A")).isNotNull();
            assertThat(byPlate.get("B")).isNull();
        });
        assertThat(byPlate.get("A")).isNull();
        assertThat(byPlate.get("B")).isNotNull();
    }

    @ParameterizedTest
    @EnumSource(Turn.class)
    void directChangesShowAtOnce(Turn turn) {
        Entity van = van("A");
        Entity other = world.createEntity();
        assertThat(world.count(VEHICLES)).isOne();

        turn.run(engine, () -> {
            other.add(new Vehicle("B"));
            log.add(byPlate.count("B") + " of " + world.count(VEHICLES));
            van.remove(Vehicle.class);
            log.add(byPlate.get("A") + " of " + world.count(VEHICLES));
        });

        assertThat(log).containsExactly("1 of 2", "null of 1");
    }

    @Test
    void removedEntityKeepsItsComponentsButIsNeverFound() {
        Entity van = van("A");
        world.removeEntity(van);

        assertThat(vehicles.get(van).plate).isEqualTo("A");
        assertThat(byPlate.get("A")).isNull();
        assertThat(world.find(VEHICLES)).isEmpty();
        assertThat(world.getEntity(van.getId())).isNull();
    }

    @Test
    void countIsRightForMoreFamiliesThanHaveAView() {
        List<Class<? extends Component>> types =
                List.of(A.class, B.class, Tow.class, Part.class, Cargo.class, Depot.class, Convoy.class);
        entityWith(new Vehicle("A"), new A());
        van("B");
        for (int bits = 0; bits < 128; bits++) {
            Family.Builder family = Family.all(Vehicle.class);
            List<Class<? extends Component>> excluded = new ArrayList<>();
            for (int i = 0; i < types.size(); i++) {
                if ((bits >> i & 1) == 1) {
                    excluded.add(types.get(i));
                }
            }
            @SuppressWarnings("unchecked")
            Class<? extends Component>[] array = (Class<? extends Component>[]) excluded.toArray(new Class<?>[0]);
            assertThat(world.count(family.exclude(array).get())).isEqualTo(2 - bits % 2);
        }
    }

    @Test
    void rowsOfAParallelLoopMayLookUpAndCount() {
        for (int round = 0; round < 40; round++) {
            use(settings());
            IntStream.range(0, 3_000).forEach(i -> world.createEntity().add(new A()));
            Entity van = van("A");
            Query1<A> rows = engine.query(A.class);
            AtomicInteger wrong = new AtomicInteger();

            engine.exclusively(() -> {
                van.add(new A());
                rows.parallelForEach(a -> {
                    if (world.count(WITH_A) != 3_001 || world.count(VEHICLES) != 1 || byPlate.get("A") == null) {
                        wrong.incrementAndGet();
                    }
                });
            });

            assertThat(wrong).hasValue(0);
        }
    }

    @Test
    void closedWorldAnswersButDoesNotChange() {
        Entity van = van("A");
        Cargo load = attached(new Cargo(van));
        world.close();

        assertThatThrownBy(() -> vehicles.replaceComponent(van, new Vehicle("B")))
                .isInstanceOf(ControllerException.class);
        assertThatThrownBy(() -> world.removeEntity(van)).isInstanceOf(ControllerException.class);
        assertThat(byPlate.count("A")).isOne();
        assertThat(byVehicle.get(van)).isSameAs(load);
        assertThat(world.count(VEHICLES)).isOne();
    }
}

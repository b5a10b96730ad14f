package dev.eces.core.contract.keys;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.eces.core.Component;
import dev.eces.core.ComponentStatus;
import dev.eces.core.Controller;
import dev.eces.core.Entity;
import dev.eces.core.Index;
import dev.eces.core.LocalComponent;
import dev.eces.core.LocalMapper;
import dev.eces.core.Mapper;
import dev.eces.core.RootSystem;
import dev.eces.core.annotations.ComponentStateIs;
import dev.eces.core.annotations.Key;
import dev.eces.core.annotations.Linked;
import dev.eces.core.annotations.OnRemoval;
import dev.eces.core.contract.keys.Fleet.Cargo;
import dev.eces.core.contract.keys.Fleet.Depot;
import dev.eces.core.contract.keys.Fleet.Part;
import dev.eces.core.contract.keys.Fleet.Vehicle;
import dev.eces.core.contract.support.Components.A;
import dev.eces.core.contract.support.Components.B;
import dev.eces.core.contract.support.Garbage;
import dev.eces.core.contract.support.Recorder;
import dev.eces.core.contract.support.Task;
import dev.eces.core.contract.support.Watcher;
import dev.eces.core.engine.Engine;
import dev.eces.core.exceptions.KeyTakenException;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Keys and links where listeners, jobs, loops and local data take part. */
class KeysWithListenersTest extends KeysFixture {
    static class Ticket extends Component {
        @Key
        final String seat;

        @Linked(OnRemoval.DETACH)
        final Entity vehicle;

        Ticket(String seat, Entity vehicle) {
            this.seat = seat;
            this.vehicle = vehicle;
        }
    }

    static class Notes extends LocalComponent {
        @Override
        public Object init() {
            return new Object();
        }
    }

    @Test
    void listenerOfACascadeFindsAllOfItDoneAndMayLinkAnew() {
        Entity van = van("A");
        Entity spare = van("B");
        Entity wheel = entityWith(new Part(van));
        List<Entity> orders = List.of(entityWith(new Cargo(van)), entityWith(new Cargo(wheel)));
        new RootSystem(world) {
            @ComponentStateIs(State = ComponentStatus.Destroyed)
            void reload(Cargo load) {
                log.add(byPlate.count("A") + " " + byVehicle.count(van) + " " + byVehicle.count(wheel) + " "
                        + wheel.isAlive());
                cargo.attachComponent(load.getEntity(), new Cargo(spare));
            }
        };

        world.removeEntity(van);

        assertThat(log).containsExactly("0 0 0 false", "0 0 0 false");
        assertThat(byVehicle.all(spare)).extracting(Cargo::getEntity).isEqualTo(orders);
    }

    @Test
    void listenerWhoseKeyIsTakenFailsAloneAndCommitsNothing() {
        van("A");
        new RootSystem(world) {
            @ComponentStateIs(State = ComponentStatus.New)
            void register(A a) {
                bs.attachComponent(a, new B());
                vehicles.attachComponent(a, new Vehicle("A"));
            }
        };

        A a = attached(new A());

        assertThat(takeListenerErrors()).singleElement().isInstanceOf(KeyTakenException.class);
        assertThat(a.getEntity().getComponents()).containsExactly(a);
    }

    @Test
    void atomicListenerThatSawTheKeyFreeRunsAgain() {
        new RootSystem(world) {
            @ComponentStateIs(State = ComponentStatus.New, atomic = true)
            void register(A a) {
                boolean free = byPlate.get("A") == null;
                log.add("free " + free);
                if (free) {
                    vehicles.attachComponent(a, new Vehicle("A"));
                    Task.elsewhere(() -> van("A")).join();
                }
            }
        };

        A a = attached(new A());

        assertThat(log).containsExactly("free true", "free false");
        assertThat(vehicles.isIn(a)).isFalse();
    }

    @Test
    void asyncAtomicListenersCreateEachAbsentKeyOnceAndLinkToIt() {
        new RootSystem(world) {
            @ComponentStateIs(State = ComponentStatus.New, atomic = true, async = true)
            void assign(Depot depot) {
                String plate = "P" + depot.zone;
                Vehicle found = byPlate.get(plate);
                Entity van = found == null ? world.createEntity() : found.getEntity();
                if (found == null) {
                    vehicles.attachComponent(van, new Vehicle(plate));
                }
                cargo.attachComponent(depot, new Cargo(van));
            }
        };

        IntStream.range(0, 2_000).forEach(i -> attached(new Depot(i / 10)));
        awaitIdle();

        assertThat(world.find(VEHICLES)).hasSize(200).allMatch(van -> byVehicle.count(van) == 10);
        assertThat(world.count(EVERYTHING)).isEqualTo(2_200);
    }

    @Test
    void entityListenerFindsTheIndexesUpToDate() {
        engine.addEntityListener(
                VEHICLES,
                new Watcher(
                        van -> log.add("+" + byPlate.count("A")),
                        van -> log.add("-" + byPlate.count("A") + byVehicle.count(van))));

        Entity van = van("A");
        attached(new Cargo(van));
        inSystem(() -> engine.removeEntity(van));

        assertThat(log).containsExactly("+1", "-00");
    }

    @Test
    void jobThatThrowsDoesNotStopTheCascadeOfItsCommit() {
        Entity van = van("A");
        Entity order = entityWith(new Cargo(van));
        attached(new Part(van));
        A a = order.addAndReturn(new A());

        assertThatThrownBy(() -> inSpace(() -> {
                    as.updateComponent(a, () -> {
                        throw boom;
                    });
                    world.removeEntity(van);
                }))
                .isSameAs(boom);

        assertThat(everything()).containsExactly(order);
        assertThat(order.getComponents()).containsExactly(a);
    }

    @Test
    void keyThatACascadeFreesCanBeTakenInTheSameCommit() {
        Entity van = van("A");
        Entity spare = van("B");
        Mapper<Ticket> tickets = world.getMapper(Ticket.class);
        attached(new Ticket("1", van));
        Ticket successor = new Ticket("1", spare);

        inSpace(() -> {
            tickets.attachComponent(world.createEntity(), successor);
            world.removeEntity(van);
        });

        assertThat(tickets.index("seat", String.class).get("1")).isSameAs(successor);
    }

    @Test
    void loopMayRemoveEachRowAlthoughACascadeTakesTheOthers() {
        Entity last = van("A");
        for (int i = 0; i < 50; i++) {
            last = entityWith(new Part(last), new Vehicle("P" + i));
        }
        Recorder recorder = new Recorder(world);

        inSystem(() -> engine.query(Vehicle.class).forEach(vehicle -> engine.removeEntity(vehicle.getEntity())));

        assertThat(everything()).isEmpty();
        assertThat(recorder.take()).hasSize(101).doesNotHaveDuplicates();
    }

    @Test
    void entityThatACascadeRemovedComesBackOnlyAfterItsTarget() {
        Entity van = van("A");
        Entity wheel = entityWith(new Part(van));
        Index<Entity, Part> byWhole = world.getMapper(Part.class).index("whole", Entity.class);
        world.removeEntity(van);

        assertRefused(() -> engine.addEntity(wheel));
        engine.addEntity(van);
        assertThat(byWhole.count(van)).isZero();
        engine.addEntity(wheel);
        assertThat(byWhole.count(van)).isOne();

        world.removeEntity(van);
        assertThat(wheel.isAlive()).isFalse();
    }

    @Test
    void linkedEntitiesMoveToAnotherWorldTogether() {
        Entity van = van("A");
        Entity wheel = entityWith(new Part(van));
        Controller other = worlds.create();
        Engine otherEngine = new Engine(other);
        other.createEntity();
        world.removeEntity(van);

        otherEngine.exclusively(() -> Stream.of(wheel, van).forEach(otherEngine::addEntity));

        assertThat(byPlate.get("A")).isNull();
        assertThat(other.getMapper(Vehicle.class)
                        .index("plate", String.class)
                        .get("A")
                        .getEntity())
                .isSameAs(van);
        other.removeEntity(van);
        assertThat(wheel.isAlive()).isFalse();
    }

    @Test
    void worldLetsGoOfWhatACascadeRemovedWithItsKeysAndLocalData() {
        LocalMapper<Object> notes = world.getLocalMapper(this, Notes.class);
        Supplier<List<WeakReference<Object>>> comeAndGo = () -> {
            // A literal would never be collected.
            Entity van = van("P" + world.count(VEHICLES));
            Entity wheel = entityWith(new Part(van));
            List<WeakReference<Object>> references = Stream.of(
                            van, vehicles.get(van).plate, wheel, notes.get(wheel), attached(new Cargo(van)))
                    .map(held -> new WeakReference<Object>(held))
                    .toList();
            world.removeEntity(van);
            return references;
        };

        comeAndGo.get().forEach(Garbage::assertCollected);
    }

    @Test
    void removalThatTimesOutOnTheReaderOfALinkChangesNothing() {
        use(settings().lockTimeout(SHORT));
        Entity van = van("A");
        Entity wheel = entityWith(new Part(van));
        Entity order = entityWith(new Cargo(wheel));

        whileAnotherSpaceHolds(() -> cargo.get(order), () -> assertRefused(() -> world.removeEntity(van)));

        assertThat(everything()).containsExactly(van, wheel, order);
        assertThat(byVehicle.count(wheel)).isOne();
    }
}

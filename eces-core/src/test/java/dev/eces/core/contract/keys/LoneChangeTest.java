package dev.eces.core.contract.keys;

import static dev.eces.core.contract.support.Heard.created;
import static dev.eces.core.contract.support.Heard.destroyed;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.eces.core.Component;
import dev.eces.core.ComponentStatus;
import dev.eces.core.Entity;
import dev.eces.core.annotations.Indexed;
import dev.eces.core.annotations.Linked;
import dev.eces.core.annotations.OnRemoval;
import dev.eces.core.contract.keys.Fleet.Cargo;
import dev.eces.core.contract.keys.Fleet.Depot;
import dev.eces.core.contract.keys.Fleet.Driver;
import dev.eces.core.contract.keys.Fleet.Part;
import dev.eces.core.contract.keys.Fleet.Tow;
import dev.eces.core.contract.keys.Fleet.Truck;
import dev.eces.core.contract.keys.Fleet.Vehicle;
import dev.eces.core.contract.support.Components.A;
import dev.eces.core.contract.support.Recorder;
import dev.eces.core.contract.support.Task;
import dev.eces.core.contract.support.Watcher;
import dev.eces.core.exceptions.KeyTakenException;
import dev.eces.core.spi.ControllerAccess;
import dev.eces.core.spi.Journal;
import dev.eces.core.spi.JournalEntry;
import dev.eces.core.spi.Keeper;
import dev.eces.core.spi.ListenerInfo;
import dev.eces.core.spi.WorldObserver;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** One attach or detach of an indexed component outside a space does what it does inside one. */
class LoneChangeTest extends KeysFixture {
    /** The link comes first, so it has been checked when the value is hashed. */
    static class Ticket extends Component {
        @Linked(OnRemoval.DETACH)
        final Entity vehicle;

        @Indexed
        final Hooked value;

        Ticket(Entity vehicle, Runnable onHash) {
            this.vehicle = vehicle;
            this.value = new Hooked(onHash);
        }
    }

    record Hooked(Runnable onHash) {
        @Override
        public int hashCode() {
            onHash.run();
            return 1;
        }

        @Override
        public boolean equals(Object other) {
            return this == other;
        }
    }

    enum Way {
        MAPPER,
        ENTITY,
        SPACE
    }

    @SuppressWarnings("unchecked")
    private <T extends Component> void attach(Way way, Entity entity, T component) {
        switch (way) {
            case MAPPER -> world.getMapper((Class<T>) component.getClass()).attachComponent(entity, component);
            case ENTITY -> entity.add(component);
            case SPACE -> inSpace(() -> attach(Way.MAPPER, entity, component));
        }
    }

    private void detach(Way way, Entity entity, Class<? extends Component> type) {
        switch (way) {
            case MAPPER -> world.getMapper(type).detachComponent(entity);
            case ENTITY -> entity.remove(type);
            case SPACE -> inSpace(() -> detach(Way.MAPPER, entity, type));
        }
    }

    @ParameterizedTest
    @EnumSource
    void racingThreadsNeverHoldOneKeyTogether(Way way) {
        Entity van = world.createEntity();
        AtomicInteger holders = new AtomicInteger();
        AtomicInteger most = new AtomicInteger();

        for (Class<? extends Component> type : List.of(Vehicle.class, Driver.class)) {
            Task.onThreads(3, thread -> {
                Entity entity = world.createEntity();
                for (int i = 0; i < 1_000; i++) {
                    Component keyed = type == Driver.class ? new Driver(van) : new Truck("A");
                    Throwable refused = catchThrowable(() -> attach(thread == 0 ? Way.MAPPER : way, entity, keyed));
                    if (refused == null) {
                        most.accumulateAndGet(holders.incrementAndGet(), Math::max);
                        assertThat(type == Driver.class || byPlate.get("A") == keyed)
                                .isTrue();
                        holders.decrementAndGet();
                        detach(way, entity, type);
                    } else {
                        assertThat(refused).isInstanceOf(KeyTakenException.class);
                    }
                }
            });
        }

        assertThat(most).hasValue(1);
        assertThat(byPlate.get("A")).isNull();
    }

    @ParameterizedTest
    @EnumSource
    void removalAndLookUpWaitForALinkThatHasBeenChecked(Way way) {
        Entity van = van("A");
        Entity order = world.createEntity();
        Entity bystander = world.createEntity();
        // Plain attaches come to share the structure lock, which the link must not.
        for (int i = 0; i < 200; i++) {
            bystander.add(new A()).remove(A.class);
        }
        List<Task<?>> waiting = new ArrayList<>();

        whileAnotherThreadIsIn(pause -> attach(way, order, new Ticket(van, pause)), () -> {
            waiting.add(Task.computing(() -> byPlate.get("B")).blocked());
            waiting.add(Task.elsewhere(() -> engine.removeEntity(van)).blocked());
            assertThat(van.isAlive()).isTrue();
        });
        waiting.forEach(Task::join);

        assertThat(van.isAlive()).isFalse();
        assertThat(order.getComponents()).isEmpty();
    }

    @ParameterizedTest
    @EnumSource
    void selfLinksComeAndGo(Way way) {
        Entity entity = world.createEntity();
        attach(way, entity, new Tow(entity));
        attach(way, entity, new Part(entity));
        attach(way, entity, new Cargo(entity));
        assertThat(byVehicle.get(entity)).isSameAs(cargo.get(entity)).isNotNull();

        detach(way, entity, Cargo.class);
        assertThat(byVehicle.get(entity)).isNull();
        world.removeEntity(entity);

        assertThat(everything()).isEmpty();
    }

    @ParameterizedTest
    @EnumSource
    void valueThatThrowsChangesNothingAndItsComponentStaysFree(Way way) {
        Entity van = van("A");
        Entity order = world.createEntity();
        Recorder recorder = new Recorder(world);
        Error error = new AssertionError("boom");
        List<Throwable> due = new ArrayList<>();
        Ticket ticket = new Ticket(van, () -> {
            if (due.contains(error)) {
                throw error;
            } else if (due.contains(boom)) {
                throw boom;
            }
        });

        for (Throwable thrown : List.of(boom, error)) {
            due.add(thrown);
            assertThatThrownBy(() -> attach(way, order, ticket)).isSameAs(thrown);
            assertThat(order.getComponents()).isEmpty();
        }
        due.clear();
        attach(way, order, ticket);
        due.add(boom);
        detach(way, order, Ticket.class);

        assertThat(recorder.take()).containsExactly(created(ticket), destroyed(ticket));
    }

    @ParameterizedTest
    @EnumSource
    void componentOfAnotherEntityIsRefusedAndIndexedOnce(Way way) {
        Depot depot = attached(new Depot(1));
        Entity other = world.createEntity();

        assertThatThrownBy(() -> attach(way, other, depot)).hasMessageContaining("attached");

        assertThat(other.getComponents()).isEmpty();
        assertThat(byZone.all(1L)).containsExactly(depot);
    }

    @ParameterizedTest
    @EnumSource
    void bodyRunsAgainOnlyIfItsValueChanged(Way way) {
        Entity van = world.createEntity();

        assertThat(countsOfA(() -> attach(way, van, new Vehicle("B")))).containsExactly(0);
        assertThat(countsOfA(() -> detach(way, van, Vehicle.class))).containsExactly(0);
        assertThat(countsOfA(() -> attach(way, van, new Truck("A")))).containsExactly(0, 1);
        assertThat(countsOfA(() -> detach(way, van, Vehicle.class))).containsExactly(1, 0);
    }

    private List<Integer> countsOfA(Runnable changeAfterTheFirst) {
        List<Integer> counts = new ArrayList<>();
        world.atomically(() -> {
            counts.add(byPlate.count("A"));
            if (counts.size() == 1) {
                Task.elsewhere(changeAfterTheFirst).join();
            }
        });
        return counts;
    }

    @Test
    void mappersDetachWaitsForWhoeverLookedTheComponentUp() {
        Entity van = van("A");
        List<Task<Vehicle>> detach = new ArrayList<>();

        whileAnotherSpaceHolds(() -> byPlate.get("A"), () -> {
            detach.add(Task.computing(() -> vehicles.detachComponent(van)).blocked());
            assertThat(byPlate.count("A")).isOne();
        });

        assertThat(detach.get(0).join().plate).isEqualTo("A");
        assertThat(byPlate.count("A")).isZero();
    }

    @ParameterizedTest
    @EnumSource
    void entityListenersAndObserversHearEachChangeOnce(Way way) {
        Entity van = world.createEntity();
        Entity rival = world.createEntity();
        Consumer<Entity> count = entity -> log.add("count " + byPlate.count("A"));
        engine.addEntityListener(VEHICLES, new Watcher(count, count));
        List<String> spaces = new ArrayList<>();
        ControllerAccess.of(world).observe(new WorldObserver() {
            @Override
            public void spaceOpened() {
                spaces.add("opened");
            }

            @Override
            public void spaceClosed(Outcome outcome, long nanos) {
                spaces.add(outcome.name());
            }

            @Override
            public void componentChanged(
                    Class<? extends Component> type, ComponentStatus event, Class<?> system, ListenerInfo listener) {
                log.add(type.getSimpleName() + " " + event);
            }
        });

        attach(way, van, new Truck("A"));
        assertThatThrownBy(() -> attach(way, rival, new Vehicle("A"))).isInstanceOf(KeyTakenException.class);
        detach(way, van, Vehicle.class);

        assertThat(log).containsExactly("Truck New", "count 1", "Truck Destroyed", "count 0");
        assertThat(spaces)
                .isEqualTo(
                        way == Way.ENTITY
                                ? List.of()
                                : List.of("opened", "COMMITTED", "opened", "FAILED", "opened", "COMMITTED"));
    }

    @ParameterizedTest
    @EnumSource
    void keeperHearsOnlyOfTheSubclassThatItKeeps(Way way) {
        TruckKeeper keeper = new TruckKeeper();
        Journal.open(world, keeper, keeper);
        Entity van = world.createEntity();

        attach(way, van, new Vehicle("A"));
        attach(way, van, new Cargo(van));
        detach(way, van, Vehicle.class);
        assertThat(log).isEmpty();

        attach(way, van, new Truck("A"));
        detach(way, van, Vehicle.class);
        assertThat(log).containsExactly("row A", "await", "row null", "await");
    }

    private final class TruckKeeper implements Keeper, Keeper.Format, Keeper.Contents {
        @Override
        public Format formatOf(Class<? extends Component> type) {
            return type == Truck.class ? this : null;
        }

        @Override
        public boolean keepsAny(Class<? extends Component> type) {
            return type.isAssignableFrom(Truck.class);
        }

        @Override
        public RuntimeException refusal() {
            return null;
        }

        @Override
        public void append(JournalEntry entry) {
            entry.rows().forEach(row -> log.add("row " + row.data()));
        }

        @Override
        public void broke(long number, Throwable cause) {
            log.add("broke " + cause);
        }

        @Override
        public void await(long number) {
            log.add("await");
        }

        @Override
        public void keepPace() {}

        @Override
        public void worldClosed() {}

        @Override
        public String name() {
            return "Truck";
        }

        @Override
        public void check(Component component, Predicate<Entity> hasId) {}

        @Override
        public String encode(Component component, ToLongFunction<Entity> ids) {
            return ((Truck) component).plate;
        }

        @Override
        public long nextEntity() {
            return 0;
        }

        @Override
        public void forEachRow(Consumer<JournalEntry.Row> action) {}

        @Override
        public void forEachCall(Consumer<JournalEntry.Call> action) {}

        @Override
        public Component decode(JournalEntry.Row row, LongFunction<Entity> entities) {
            throw boom;
        }

        @Override
        public RuntimeException misfit(long entity, String type, String reason) {
            return boom;
        }
    }
}

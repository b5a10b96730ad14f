package dev.eces.store;

import static dev.eces.store.Run.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.eces.core.Component;
import dev.eces.core.Controller;
import dev.eces.core.Family;
import dev.eces.core.engine.Engine;
import dev.eces.store.Bank.Counter;
import dev.eces.store.internal.keeping.Depot;
import dev.eces.store.testing.TestDatabase;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** One process's depot, with its named worlds of the {@link Bank}. It ends with its test at the latest. */
final class Node implements AutoCloseable {
    final Depot depot;

    private final ExecutorService workers = Executors.newCachedThreadPool();
    private final Set<Tenant> tenants = ConcurrentHashMap.newKeySet();

    Node(TestDatabase database) {
        this(database, Run.builder(database));
    }

    Node(TestDatabase database, Store.Builder builder) {
        this(database, Depot.open(builder));
    }

    Node(TestDatabase database, Depot depot) {
        this.depot = depot;
        depot.sweepOn(workers);
        database.closing(this);
    }

    /** Returns the data of a world's rows, in the order of the entities and with apostrophes for quotes. */
    static List<String> rows(TestDatabase database, String world) {
        return database.query("SELECT data FROM eces_component WHERE world = ? ORDER BY entity", world).stream()
                .map(data -> data.replace('"', '\''))
                .toList();
    }

    /** Creates a world with a counter, and leaves it open. */
    Tenant found(String world) {
        assertThat(depot.create(world)).isTrue();
        Tenant tenant = open(world);
        tenant.create(new Counter());
        return tenant;
    }

    Tenant open(String world) {
        return new Tenant(world, false);
    }

    Tenant seize(String world) {
        return new Tenant(world, true);
    }

    /** Runs a task for each number at once, and passes on the first failure. */
    void together(int count, IntConsumer task) {
        IntStream.range(0, count)
                .mapToObj(number -> CompletableFuture.runAsync(() -> task.accept(number), workers))
                .toList()
                .forEach(done -> done.orTimeout(3, TimeUnit.MINUTES).join());
    }

    @Override
    public void close() {
        for (Tenant tenant : tenants) {
            Depot.abandon(tenant.store);
            tenant.close();
        }
        depot.close();
        workers.shutdown();
    }

    final class Tenant {
        final String name;
        final Controller controller = new Controller();
        final Engine engine = new Engine(controller);
        final List<String> stops = new CopyOnWriteArrayList<>();
        final Store store;

        private Tenant(String name, boolean seize) {
            this.name = name;
            store = depot.open(name, controller, seize, stops::add);
            tenants.add(this);
        }

        <C extends Component> C create(C component) {
            return controller.createEntity().addAndReturn(component);
        }

        Counter counter() {
            return controller.find(Family.all(Counter.class).get()).get(0).getComponent(Counter.class);
        }

        void count() {
            Counter counter = counter();
            controller.getMapper(Counter.class).updateComponent(counter, () -> counter.count++);
        }

        String awaitStop() {
            eventually(() -> !stops.isEmpty());
            return stops.get(0);
        }

        void close() {
            controller.close();
            tenants.remove(this);
        }
    }
}

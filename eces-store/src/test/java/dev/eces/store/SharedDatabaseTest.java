package dev.eces.store;

import static dev.eces.store.Run.eventually;
import static dev.eces.store.testing.TestDatabase.Kind.POSTGRES;
import static dev.eces.store.testing.TestDatabase.Kind.SQLITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.eces.core.Component;
import dev.eces.store.Bank.Counter;
import dev.eces.store.Bank.Note;
import dev.eces.store.Bank.Slow;
import dev.eces.store.Node.Tenant;
import dev.eces.store.internal.database.Database;
import dev.eces.store.internal.keeping.Depot;
import dev.eces.store.internal.keeping.StoredWorld;
import dev.eces.store.internal.keeping.Totals;
import dev.eces.store.testing.OnDatabases;
import dev.eces.store.testing.TestDatabase;
import java.lang.ref.WeakReference;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the worlds of a depot share, and how none of them harms another. */
class SharedDatabaseTest {
    /** Has a change of each world wait behind a batch that is held up, so that they all meet in the next transaction. */
    private static List<Aside> inOneTransaction(TestDatabase database, Node node, List<Runnable> changes) {
        Tenant pacemaker = node.found("pacemaker");
        Stall stall = new Stall(database);
        Aside first = new Aside(pacemaker::count).awaitsTheDatabase();
        eventually(SharedDatabaseTest::writerIsInTheDatabase);
        List<Aside> calls = changes.stream()
                .map(change -> new Aside(change).awaitsTheDatabase())
                .toList();
        stall.end();
        first.returns();
        return calls;
    }

    private static boolean writerIsInTheDatabase() {
        return Thread.getAllStackTraces().values().stream()
                .flatMap(Stream::of)
                .anyMatch(frame -> frame.getClassName().equals(Database.class.getName())
                        && frame.getMethodName().equals("write"));
    }

    private static List<Tenant> found(Node node, int count) {
        return IntStream.range(0, count).mapToObj(i -> node.found("world " + i)).toList();
    }

    private static List<Runnable> counts(List<Tenant> tenants) {
        return tenants.stream().<Runnable>map(tenant -> tenant::count).toList();
    }

    @OnDatabases
    void worldsShareTransactionsAndTheTotalsOutlastThem(TestDatabase database) {
        Node node = new Node(database);
        List<Tenant> tenants = found(node, 8);

        inOneTransaction(database, node, counts(tenants)).forEach(Aside::returns);
        tenants.forEach(Tenant::close);

        Totals totals = node.depot.totals();
        // One for each founding. The last nine changes need two, or one if the first has to be tried again.
        assertThat(totals.batches().count()).isBetween(9L + 1, 9L + 2);
        assertThat(totals.rows()).isEqualTo(18);
        assertThat(totals.waits().count()).isGreaterThanOrEqualTo(9);
        assertThat(totals.openWorlds()).isOne();
        assertThat(totals.backlog()).isZero();
    }

    @OnDatabases
    void worldWhoseRowsTheDatabaseRefusesStopsWhileTheOthersCommit(TestDatabase database) {
        Node node = new Node(database);
        List<Tenant> tenants = found(node, 6);
        refuseUpdatesOf(database, "world 4");

        List<Aside> calls = inOneTransaction(database, node, counts(tenants));

        for (int i = 0; i < tenants.size(); i++) {
            if (i != 4) {
                calls.get(i).returns();
                assertThat(Node.rows(database, "world " + i)).containsExactly("{'count':1}");
                assertThat(tenants.get(i).stops).isEmpty();
            }
        }
        assertThat(calls.get(4).failure()).isInstanceOf(NotYetStoredException.class);
        assertThat(tenants.get(4).awaitStop()).contains("'world 4'", "refuses its rows", "unwelcome");
        tenants.get(4).close();
        assertThat(node.open("world 4").counter().count).isZero();
    }

    private static void refuseUpdatesOf(TestDatabase database, String world) {
        database.execute(
                database.kind() == SQLITE
                        ? "CREATE TRIGGER unwelcome BEFORE UPDATE ON eces_component WHEN NEW.world = '" + world
                                + "' BEGIN SELECT RAISE(ABORT, 'unwelcome'); END"
                        : "ALTER TABLE eces_component ADD CONSTRAINT unwelcome CHECK (world <> '" + world
                                + "') NOT VALID");
    }

    @OnDatabases
    void plainStoreWhoseRowsAreRefusedKeepsTryingAndHoldsUpNoNamedWorld(TestDatabase database) {
        Run own = new Run(database);
        Counter counter = own.create(new Counter());
        Node node = new Node(database, Depot.of(own.store));
        Tenant tenant = node.found("a");
        refuseUpdatesOf(database, "default");
        Aside refused = new Aside(() -> own.count(counter));
        eventually(() -> own.meters().backlog.outage() != null);
        Aside behindIt = new Aside(() -> own.create(new Note("later"))).awaitsTheDatabase();

        tenant.count();
        database.execute(
                database.kind() == SQLITE
                        ? "DROP TRIGGER unwelcome"
                        : "ALTER TABLE eces_component DROP CONSTRAINT unwelcome");

        refused.returns();
        behindIt.returns();
        assertThat(own.rows("Counter")).containsExactly("{'count':1}", "{'count':1}");
    }

    @Stored
    static class Fragile extends Component {
        Set<String> words = new LinkedHashSet<>();
        int level;

        Fragile(int level) {
            if (level < 0) {
                // No failure of a value, but one that the writer does not expect.
                throw new StackOverflowError("negative");
            }
            this.level = level;
        }
    }

    @OnDatabases
    void valuesThatCannotBeEncodedOrReadBackStopOnlyTheirOwnWorlds(TestDatabase database) {
        Node node = new Node(database, Run.builder(database).types(Fragile.class));
        List<Tenant> tenants = found(node, 3);
        Fragile unencodable = tenants.get(0).create(new Fragile(0));
        Fragile unreadable = tenants.get(1).create(new Fragile(0));

        assertThatThrownBy(() -> tenants.get(0)
                        .controller
                        .getMapper(Fragile.class)
                        .updateComponent(
                                unencodable, () -> unencodable.words = new TreeSet<>(Comparator.reverseOrder())))
                .hasMessageContaining("field words");
        List<Aside> calls = inOneTransaction(
                database,
                node,
                List.of(
                        () -> tenants.get(1)
                                .controller
                                .getMapper(Fragile.class)
                                .updateComponent(unreadable, () -> unreadable.level = -1),
                        tenants.get(2)::count));

        assertThat(calls.get(0).failure()).isInstanceOf(NotYetStoredException.class);
        calls.get(1).returns();
        assertThat(tenants.get(0).awaitStop()).contains("'world 0'", "field words");
        assertThat(tenants.get(1).awaitStop()).contains("'world 1'", "negative");
        assertThat(tenants.get(2).stops).isEmpty();
        for (Tenant stopped : tenants.subList(0, 2)) {
            stopped.close();
            node.open(stopped.name).count();
        }
    }

    @OnDatabases
    void stuckWorldsStallNeitherTheWriterNorTheSweep(TestDatabase database) {
        Node node = new Node(database, Run.builder(database).sweepInterval(Duration.ofMillis(20)));
        List<Tenant> tenants = found(node, 3);
        for (Tenant stuck : tenants.subList(0, 2)) {
            // In the middle of a sweep, so that it holds a worker for as long as the test lasts.
            Barrier barrier = new Barrier(database);
            Slow slow = stuck.create(new Slow());
            stuck.engine.exclusively(() -> slow.pause.whenEncoded = barrier::pass);
            barrier.awaitArrival();
        }
        Tenant lively = tenants.get(2);

        lively.count();
        lively.engine.exclusively(() -> lively.counter().count = 7);

        eventually(() -> Node.rows(database, lively.name).equals(List.of("{'count':7}")));
        eventually(() -> node.depot.totals().sweeps().count() > 0);
    }

    @OnDatabases(POSTGRES)
    void outageShowsInTheTotalsAndEveryWorldRidesItOut(TestDatabase database) {
        Node node = new Node(database);
        List<Tenant> tenants = found(node, 4);
        database.server().stopImmediately();
        List<Aside> calls;
        try {
            calls = counts(tenants).stream()
                    .map(count -> new Aside(count).awaitsTheDatabase())
                    .toList();
            eventually(() -> node.depot.totals().outage() != null);
            Totals totals = node.depot.totals();
            assertThat(totals.backlog()).isEqualTo(4);
            assertThat(totals.oldestAgeNanos()).isPositive();
            assertThat(totals.errors()).isPositive();
            Depot.abandon(tenants.get(0).store);
            assertThat(calls.get(0).failure()).isInstanceOf(NotYetStoredException.class);
        } finally {
            database.server().start();
        }

        calls.subList(1, 4).forEach(Aside::returns);
        eventually(() -> node.depot.totals().outage() == null);
        assertThat(node.open("world 0").counter().count).isZero();
        assertThat(tenants).allMatch(tenant -> tenant.stops.isEmpty());
    }

    @OnDatabases
    void thousandWorldsNeedNoThreadOrConnectionOfTheirOwn(TestDatabase database) {
        Set<Thread> before = Thread.getAllStackTraces().keySet();
        Node node = new Node(database, Run.builder(database).sweepInterval(Duration.ofMillis(500)));
        List<Tenant> tenants = new CopyOnWriteArrayList<>();
        node.together(8, thread -> IntStream.range(0, 125).forEach(i -> tenants.add(node.found(thread + "/" + i))));
        tenants.forEach(tenant -> tenant.engine.exclusively(() -> tenant.counter().count = 1));

        eventually(() -> database.query("SELECT count(*) FROM eces_component WHERE data = '{\"count\":1}'")
                .equals(List.of("1000")));
        assertThat(Thread.getAllStackTraces().keySet())
                .filteredOn(
                        thread -> !before.contains(thread) && thread.getName().startsWith("eces"))
                .extracting(Thread::getName)
                .containsExactlyInAnyOrder("eces-store-writer", "eces-store-heartbeat", "eces-store-timer");
        if (database.kind() == POSTGRES) {
            eventually(() -> database.query("SELECT pid FROM pg_stat_activity"
                                    + " WHERE application_name = 'eces-store' AND datname = current_database()")
                            .size()
                    <= 3);
        }
        node.together(
                8, thread -> tenants.subList(125 * thread, 125 * thread + 125).forEach(Tenant::close));
        eventually(() -> database.query("SELECT count(owner) FROM eces_world").equals(List.of("0")));
    }

    @OnDatabases
    void worldThatIsClosedAbandonedOrLostLeavesNothingReachable(TestDatabase database) {
        Node node = new Node(database, Run.builder(database).sweepInterval(Duration.ofMillis(20)));
        Node resting = new Node(database);
        List<WeakReference<Object>> remains = new ArrayList<>();
        remains.addAll(useAndClose(
                node.found("closed"),
                tenant -> eventually(() -> node.depot.totals().sweeps().count() > 0)));
        remains.addAll(useAndClose(resting.found("abandoned"), tenant -> Depot.abandon(tenant.store)));
        remains.addAll(useAndClose(resting.found("deleted"), tenant -> node.depot.delete(tenant.name, true)));

        await().until(() -> {
            System.gc();
            return remains.stream().allMatch(reference -> reference.refersTo(null));
        });
        assertThat(node.depot.names()).containsExactly("abandoned", "closed");
    }

    private static List<WeakReference<Object>> useAndClose(Tenant tenant, Consumer<Tenant> end) {
        Counter counter = tenant.counter();
        tenant.engine.exclusively(tenant::count);
        end.accept(tenant);
        tenant.close();
        return List.of(
                new WeakReference<>(counter),
                new WeakReference<>(StoredWorld.of(tenant.store).backlog),
                new WeakReference<>(tenant.stops));
    }
}

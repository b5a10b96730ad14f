package dev.eces.store;

import static dev.eces.store.Run.eventually;
import static dev.eces.store.testing.TestDatabase.Kind.POSTGRES;
import static dev.eces.store.testing.TestDatabase.Kind.SQLITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.eces.core.Component;
import dev.eces.core.ComponentStatus;
import dev.eces.core.Controller;
import dev.eces.core.RootSystem;
import dev.eces.core.annotations.ComponentStateIs;
import dev.eces.core.spi.ControllerAccess;
import dev.eces.store.Bank.Counter;
import dev.eces.store.Bank.Note;
import dev.eces.store.Node.Tenant;
import dev.eces.store.internal.database.MissingWorldException;
import dev.eces.store.internal.database.WorldOwnedException;
import dev.eces.store.internal.keeping.Depot;
import dev.eces.store.internal.keeping.StoredWorld;
import dev.eces.store.testing.OnDatabases;
import dev.eces.store.testing.Relay;
import dev.eces.store.testing.TestDatabase;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;

/** Creating, opening, moving and deleting the worlds of a depot. */
class NamedWorldsTest {
    @OnDatabases
    void worldIsCreatedOnceAndComesBackWithItsOwnData(TestDatabase database) {
        Node node = new Node(database);
        Tenant first = node.found("o'; --");
        node.found("{\"a\\,b\"} é😀").count();
        first.close();

        assertThat(node.depot.create(first.name)).isFalse();
        assertThat(node.depot.exists(first.name)).isTrue();
        assertThat(node.depot.isPostgres()).isEqualTo(database.kind() == POSTGRES);
        node.close();
        Node next = new Node(database);
        assertThat(next.depot.names().stream().map(name -> next.open(name).counter().count))
                .containsExactly(0, 1);
        assertThat(first.stops).isEmpty();
    }

    @OnDatabases
    void openingCreatesNothingAndCreatingClaimsNothing(TestDatabase database) {
        Node node = new Node(database);
        for (String name : List.of("absent", "", "a\0b")) {
            assertThatThrownBy(() -> node.seize(name)).isInstanceOf(MissingWorldException.class);
            assertThat(node.depot.exists(name)).isFalse();
            assertThat(node.depot.delete(name, true)).isFalse();
        }
        assertThatIllegalArgumentException()
                .isThrownBy(() -> node.depot.create("a\nb"))
                .withMessageContaining("1 to 200 characters");
        assertThat(database.contents()).isEmpty();

        node.depot.create("free");
        new Node(database).open("free");
    }

    @OnDatabases
    void worldOfAPlainStoreIsNoTenantUntilItIsMarked(TestDatabase database) {
        Run plain = new Run(database);
        plain.create(new Counter());
        plain.close();
        Node node = new Node(database);

        assertThat(node.depot.names()).isEmpty();
        assertThat(node.depot.exists("default")).isFalse();
        assertThat(node.depot.delete("default", true)).isFalse();
        assertThatThrownBy(() -> node.seize("default")).isInstanceOf(MissingWorldException.class);
        Throwable refusal = catchThrowable(() -> node.depot.create("default"));
        assertThat(refusal).isInstanceOf(IllegalArgumentException.class).hasMessageContaining("another name");

        database.execute(refusal.getMessage().substring(refusal.getMessage().indexOf("UPDATE")));
        assertThat(node.open("default").counter().count).isZero();
    }

    @OnDatabases
    void plainStoreOpensANamedWorldWhichStaysOne(TestDatabase database) {
        Node node = new Node(database);
        node.found("a").close();

        try (Run inspector = new Run(database, Run.builder(database).world("a"))) {
            assertThat(inspector.all(Counter.class)).hasSize(1);
        }
        assertThat(node.depot.names()).containsExactly("a");
    }

    @OnDatabases
    void databaseStaysOpenUntilItsLastUserHasClosed(TestDatabase database) {
        Run own = new Run(database);
        Node node = new Node(database, Depot.of(own.store));
        own.close();
        Tenant tenant = node.found("a");
        node.depot.close();
        node.depot.close();

        tenant.count();
        assertThatThrownBy(node.depot::names).hasMessageContaining("closed");
        assertThat(database.query("SELECT id FROM eces_owner")).hasSize(1);
        tenant.close();
        assertThat(database.query("SELECT id FROM eces_owner")).isEmpty();
        assertThatThrownBy(() -> Depot.of(own.store)).hasMessageContaining("closed");
    }

    @OnDatabases
    void pendingCallsAreResumed(TestDatabase database) {
        Node node = new Node(database);
        node.depot.create("a");
        try (Controller controller = new Controller()) {
            ControllerAccess.of(controller).holdEvents();
            Store store = node.depot.open("a", controller, false, reason -> {});
            controller.createEntity().add(new Note("held"));
            assertThat(node.depot.totals().pendingCalls()).isOne();
            Depot.abandon(store);
        }

        try (Controller controller = new Controller()) {
            ControllerAccess.of(controller).holdEvents();
            node.depot.open("a", controller, false, reason -> {});
            Reader reader = new Reader(controller);
            ControllerAccess.of(controller).releaseEvents();
            eventually(() -> reader.heard.equals(List.of("held")));
        }
    }

    static class Reader extends RootSystem {
        final List<String> heard = new CopyOnWriteArrayList<>();

        Reader(Controller controller) {
            super(controller);
        }

        @ComponentStateIs(State = ComponentStatus.New, async = true)
        void read(Note note) {
            heard.add(note.text);
        }
    }

    @OnDatabases
    void ownedWorldIsRefusedUnlessItIsSeized(TestDatabase database) {
        Node node = new Node(database);
        Tenant old = node.found("a");
        Node other = new Node(database);
        for (Node asking : List.of(node, other)) {
            assertThatThrownBy(() -> asking.open("a")).isInstanceOf(WorldOwnedException.class);
            assertThatThrownBy(() -> asking.depot.delete("a", false)).isInstanceOf(WorldOwnedException.class);
        }
        old.count();

        Tenant successor = other.seize("a");
        assertThatThrownBy(old::count).hasMessageContaining("new owner");
        assertThat(old.awaitStop()).contains("new owner");
        old.close();

        successor.count();
        assertThat(Node.rows(database, "a")).containsExactly("{'count':2}");
        assertThat(old.stops).hasSize(1);
    }

    @OnDatabases
    void deletionLeavesNoRowEvenOfADamagedWorldAndSparesTheOthers(TestDatabase database) {
        Node node = new Node(database);
        Tenant kept = node.found("kept");
        List<String> before = database.contents();
        node.found("damaged").close();
        database.execute("UPDATE eces_component SET data = '{' WHERE world = 'damaged'");
        database.execute("INSERT INTO eces_call VALUES ('damaged', 1, 'nobody', '?')");

        assertThatThrownBy(() -> node.open("damaged"))
                .isInstanceOf(StoreException.class)
                .hasMessageContaining("'damaged'");
        assertThat(node.depot.delete("damaged", false)).isTrue();
        assertThat(node.depot.delete("damaged", false)).isFalse();

        assertThat(database.contents()).isEqualTo(before);
        kept.count();
    }

    @OnDatabases
    void oldOwnerWritesNeitherIntoADeletedWorldNorIntoANewOneOfItsName(TestDatabase database) {
        Node old = new Node(database);
        Tenant deleted = old.found("deleted");
        Tenant reborn = old.found("reborn");
        Node other = new Node(database);
        assertThat(other.depot.delete("deleted", true)).isTrue();
        assertThat(other.depot.delete("reborn", true)).isTrue();
        // The same number of claims and of batches as the old owner knows.
        other.found("reborn");
        List<String> before = database.contents();

        assertThatThrownBy(deleted::count).hasMessageContaining("was deleted");
        assertThatThrownBy(reborn::count).hasMessageContaining("writes no more");
        old.close();

        assertThat(database.contents()).isEqualTo(before);
        assertThat(database.query("SELECT count(token) FROM eces_world")).containsExactly("1");
    }

    @Stored
    static class Tripwire extends Component {
        static final ThreadLocal<Runnable> whenMade = ThreadLocal.withInitial(() -> () -> {});

        Tripwire() {
            whenMade.get().run();
        }
    }

    @OnDatabases
    void worldThatIsDeletedWhileItIsRestoredIsMissing(TestDatabase database) {
        Node node = new Node(database, Run.builder(database).types(Tripwire.class));
        Tenant tenant = node.found("a");
        tenant.create(new Tripwire());
        tenant.close();
        Node other = new Node(database);

        Tripwire.whenMade.set(() -> other.depot.delete("a", true));
        try {
            assertThatThrownBy(() -> node.open("a")).isInstanceOf(MissingWorldException.class);
        } finally {
            Tripwire.whenMade.remove();
        }
        assertThat(database.contents()).isEmpty();
        assertThat(node.depot.totals().openWorlds()).isZero();
    }

    @OnDatabases
    void ofProcessesThatCreateOrDeleteAtOnceExactlyOneSucceeds(TestDatabase database) {
        List<Node> nodes = List.of(new Node(database), new Node(database));
        for (int round = 0; round < 5; round++) {
            AtomicInteger created = new AtomicInteger();
            AtomicInteger deleted = new AtomicInteger();
            nodes.get(0)
                    .together(6, i -> created.addAndGet(nodes.get(i % 2).depot.create("a") ? 1 : 0));
            nodes.get(0)
                    .together(6, i -> deleted.addAndGet(nodes.get(i % 2).depot.delete("a", true) ? 1 : 0));

            assertThat(created).hasValue(1);
            assertThat(deleted).hasValue(1);
        }
    }

    @OnDatabases
    void threadsThatCreateOpenCloseAndDeleteAtOnceLeaveNoStrayRow(TestDatabase database) {
        List<Node> nodes = List.of(new Node(database), new Node(database));
        AtomicIntegerArray balance = new AtomicIntegerArray(3);
        nodes.get(0).together(8, thread -> {
            Random random = new Random(thread);
            Node node = nodes.get(thread % 2);
            for (int step = 0; step < 40; step++) {
                int world = random.nextInt(balance.length());
                String name = "world " + world;
                switch (random.nextInt(4)) {
                    case 0 -> balance.addAndGet(world, node.depot.create(name) ? 1 : 0);
                    case 1 -> balance.addAndGet(world, node.depot.delete(name, true) ? -1 : 0);
                    default -> visit(node, name);
                }
            }
        });

        for (int world = 0; world < balance.length(); world++) {
            assertThat(balance.get(world)).isEqualTo(nodes.get(0).depot.exists("world " + world) ? 1 : 0);
        }
        assertThat(database.query("SELECT world FROM eces_component WHERE world NOT IN (SELECT name FROM eces_world)"))
                .isEmpty();
        assertThat(nodes).allMatch(node -> node.depot.totals().openWorlds() == 0);
        eventually(() -> database.query("SELECT count(owner) FROM eces_world").equals(List.of("0")));
    }

    private static void visit(Node node, String name) {
        Tenant tenant;
        try {
            tenant = node.seize(name);
        } catch (MissingWorldException | WorldOwnedException lostTheRace) {
            return;
        }
        try {
            tenant.create(new Note("visited"));
        } catch (StoreException | NotYetStoredException lostTheWorld) {
            assertThat(lostTheWorld).hasMessageContaining("writes no more");
        } finally {
            tenant.close();
        }
    }

    @OnDatabases
    void stuckWorldIsAbandonedEvenWhileItsCloseWaitsAndAcknowledgesNothingMore(TestDatabase database) {
        Node node = new Node(database);
        Tenant stuck = node.found("a");
        Barrier barrier = new Barrier(database);
        Aside holder = new Aside(() -> stuck.engine.exclusively(() -> {
            stuck.count();
            barrier.pass();
        }));
        barrier.awaitArrival();
        Aside closer = new Aside(stuck.store::close);
        eventually(() -> StoredWorld.of(stuck.store).backlog.isClosing());

        Depot.abandon(stuck.store);
        stuck.store.close();
        Tenant successor = new Node(database).open("a");
        barrier.open();

        assertThat(holder.failure()).isInstanceOf(NotYetStoredException.class);
        assertThat(closer.failure()).isInstanceOf(NotYetStoredException.class);
        assertThat(successor.counter().count).isZero();
        assertThat(Node.rows(database, "a")).containsExactly("{'count':0}");
        assertThat(stuck.stops).isEmpty();
    }

    @OnDatabases(SQLITE)
    void storeThatHasStoppedClosesWithoutTheWorld(TestDatabase database) {
        Node node = new Node(database);
        Tenant old = node.found("a");
        Barrier barrier = new Barrier(database);
        new Aside(() -> old.engine.exclusively(barrier::pass));
        barrier.awaitArrival();
        node.seize("a");
        old.awaitStop();

        old.store.close();
        assertThat(node.depot.totals().openWorlds()).isOne();
    }

    @OnDatabases
    void worldsMoveAwayFromABusyNodeWithAllThatWasAcknowledgedAndItsOthersGoOn(TestDatabase database) {
        Node busy = new Node(database);
        Node newcomer = new Node(database);
        List<Tenant> tenants =
                IntStream.range(0, 16).mapToObj(i -> busy.found("world " + i)).toList();
        AtomicIntegerArray acknowledged = new AtomicIntegerArray(tenants.size());
        AtomicBoolean done = new AtomicBoolean();
        database.closing(() -> done.set(true));
        Aside load = new Aside(() -> busy.together(tenants.size(), i -> {
            Throwable failure = null;
            while (failure == null && !done.get()) {
                failure = catchThrowable(tenants.get(i)::count);
                acknowledged.addAndGet(i, failure == null ? 1 : 0);
            }
            assertThat(failure == null || (i % 2 == 0 && failure.getMessage().contains("new owner")))
                    .as("world %d, after %s", i, failure)
                    .isTrue();
        }));
        eventually(() -> IntStream.range(0, tenants.size()).allMatch(i -> acknowledged.get(i) > 3));

        Map<Integer, Tenant> moved = new ConcurrentHashMap<>();
        newcomer.together(tenants.size() / 2, i -> moved.put(2 * i, newcomer.seize("world " + 2 * i)));
        moved.keySet().forEach(i -> tenants.get(i).awaitStop());
        done.set(true);
        load.returns();

        moved.forEach((i, tenant) ->
                assertThat(tenant.counter().count).isBetween(acknowledged.get(i), acknowledged.get(i) + 1));
        for (int i = 1; i < tenants.size(); i += 2) {
            assertThat(tenants.get(i).stops).isEmpty();
            assertThat(Node.rows(database, "world " + i)).containsExactly("{'count':" + acknowledged.get(i) + "}");
        }
    }

    @OnDatabases(POSTGRES)
    void worldIsSeizedFromAnOwnerThatFrozeInsideASharedTransaction(TestDatabase database) {
        Relay relay = database.relay();
        Node frozen = new Node(database, Run.builder(relay.url()));
        Tenant first = frozen.found("first");
        Tenant seized = frozen.found("seized");
        Tenant kept = frozen.found("kept");
        Node other = new Node(database);
        // The writer is held up with one batch, so that the next two gather. Their size makes it a transaction in
        // parts.
        Stall stall = new Stall(database);
        Aside opener = new Aside(first::count);
        eventually(() -> !database.query("SELECT 1 FROM pg_stat_activity WHERE wait_event_type = 'Lock'")
                .isEmpty());
        Aside lost = new Aside(seized::count).awaitsTheDatabase();
        Aside delayed = new Aside(() -> kept.create(new Note("x".repeat(9 << 20)))).awaitsTheDatabase();
        relay.fallSilentInTransaction();
        stall.end();
        eventually(relay::isSilent);

        Tenant successor = other.seize("seized");
        assertThat(successor.counter().count).isZero();
        successor.count();
        relay.heal();
        relay.cutAll();

        opener.returns();
        assertThat(lost.failure()).hasMessageContaining("new owner");
        delayed.returns();
        assertThat(Node.rows(database, "kept")).hasSize(2);
    }
}

package dev.eces.store;

import static dev.eces.store.Run.eventually;
import static dev.eces.store.testing.TestDatabase.Kind.POSTGRES;
import static dev.eces.store.testing.TestDatabase.Kind.SQLITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.eces.core.Component;
import dev.eces.core.ComponentStatus;
import dev.eces.core.Controller;
import dev.eces.core.Entity;
import dev.eces.core.Family;
import dev.eces.core.RootSystem;
import dev.eces.core.annotations.ComponentStateIs;
import dev.eces.core.annotations.Linked;
import dev.eces.core.annotations.OnRemoval;
import dev.eces.core.engine.EntitySystem;
import dev.eces.store.Bank.Account;
import dev.eces.store.Bank.Card;
import dev.eces.store.Bank.Counter;
import dev.eces.store.Bank.Note;
import dev.eces.store.Bank.Scratch;
import dev.eces.store.testing.OnDatabases;
import dev.eces.store.testing.Relay;
import dev.eces.store.testing.TestDatabase;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Promise 7: an outage loses nothing. */
class OutageLosesNothingTest {
    private static final Duration SHORT = Duration.ofMillis(200);

    /** Opens a world with a counter and with a card for an empty entity, which a patient run has made. */
    private static Run impatient(TestDatabase database, Store.Builder builder) {
        Run first = new Run(database);
        first.create(new Counter());
        first.create(new Card(first.controller.createEntity()));
        first.close();
        return new Run(database, builder.timeout(SHORT));
    }

    private static Run impatient(TestDatabase database) {
        return impatient(database, Run.builder(database));
    }

    /** On a busy machine, even a sound database may take longer than the short timeout. */
    private static void patiently(Run run, Runnable change) {
        run.awaitEmptyBacklog();
        Throwable failure = catchThrowable(change::run);
        assertThat(failure).satisfiesAnyOf(none -> assertThat(none).isNull(), late -> assertThat(late)
                .isInstanceOf(NotYetStoredException.class));
        run.awaitEmptyBacklog();
    }

    private static void assertRidesOut(Run run, Runnable outage, Runnable repair) {
        Counter counter = run.only(Counter.class);
        outage.run();

        assertThatThrownBy(() -> run.count(counter))
                .isInstanceOf(NotYetStoredException.class)
                .hasMessageContaining("keeps trying");
        assertThatThrownBy(() -> run.count(counter)).isInstanceOf(StoreException.class);
        assertThat(counter.count).isOne();
        assertThat(run.meters().backlog.problem()).isNotNull();

        repair.run();
        run.awaitEmptyBacklog();
        assertThat(run.rows("Counter")).containsExactly("{'count':1}");
        assertThat(run.meters().backlog.problem()).isNull();
        patiently(run, () -> run.count(counter));
        assertThat(run.rows("Counter")).containsExactly("{'count':2}");
    }

    @OnDatabases
    void databaseThatDoesNotAnswer(TestDatabase database) {
        Run run = impatient(database);
        Stall stall = new Stall(database);

        assertRidesOut(run, () -> {}, stall::end);
    }

    @OnDatabases(POSTGRES)
    void serverThatIsStoppedInImmediateMode(TestDatabase database) {
        assertRidesOut(impatient(database), database.server()::stopImmediately, database.server()::start);
    }

    @OnDatabases(POSTGRES)
    void acknowledgedChangesOutlastACrashOfAServerThatDoesNotSyncCommits(TestDatabase database) {
        String name = database.query("SELECT current_database()").get(0);
        database.execute("ALTER DATABASE " + name + " SET synchronous_commit = off");
        Run run = new Run(database);
        Counter counter = run.create(new Counter());
        IntStream.range(0, 50).forEach(i -> run.count(counter));

        database.server().stopImmediately();
        database.server().start();

        assertThat(run.rows("Counter")).containsExactly("{'count':50}");
        run.count(counter);
    }

    @OnDatabases(POSTGRES)
    void serverThatIsReadOnly(TestDatabase database) {
        String name = database.query("SELECT current_database()").get(0);
        Consumer<String> readOnly = state -> {
            database.execute("BEGIN READ WRITE; ALTER DATABASE " + name + " SET default_transaction_read_only = "
                    + state + "; COMMIT");
            database.query("SELECT pg_terminate_backend(pid, 10000) FROM pg_stat_activity"
                    + " WHERE application_name = 'eces-store' AND datname = current_database()");
        };

        assertRidesOut(impatient(database), () -> readOnly.accept("on"), () -> readOnly.accept("off"));
    }

    @OnDatabases(POSTGRES)
    void connectionThatIsCutBetweenACommitAndItsAnswerGoesUnnoticed(TestDatabase database) {
        Relay relay = database.relay();
        Run run = new Run(database, Run.builder(relay.url()).world("behind-a-relay"));
        Counter counter = run.create(new Counter());
        Hearing.ASYNC_ATOMIC.listen(run, note -> run.count(counter));

        relay.cutAfterCommitOf("behind-a-relay");
        run.create(new Note("a"));
        run.awaitIdle();
        run.count(counter);

        assertThat(relay.cuts()).isOne();
        assertThat(run.rows("Note")).hasSize(1);
        assertThat(run.rows("Counter")).containsExactly("{'count':2}");
    }

    @OnDatabases(smallDisk = true)
    void diskThatIsFull(TestDatabase database) {
        Run run = new Run(database, Run.builder(database).timeout(Duration.ofSeconds(1)));
        Random random = new Random(1);
        database.fillDisk();

        while (run.meters().feed.errors.sum() == 0 || run.meters().backlog.isAccepting()) {
            assertThat(run.notes()).hasSizeLessThan(500);
            // The server would compress a text that has a pattern.
            String text = random.ints(200_000, 'a', 'z')
                    .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
                    .toString();
            if (catchThrowable(() -> run.create(new Note(text))) != null) {
                eventually(() -> run.meters().feed.errors.sum() > 0
                        || run.meters().backlog.size() == 0);
            }
        }
        assertThatThrownBy(() -> run.create(new Counter())).isInstanceOf(StoreException.class);
        List<String> notes = run.notes();
        database.freeDisk();

        patiently(run, () -> run.create(new Counter()));
        Run next = run.restart();
        assertThat(next.notes().equals(notes)).isTrue();
        assertThat(next.all(Counter.class)).hasSize(1);
    }

    /** Returns once the store refuses changes. */
    private static Stall breakDown(TestDatabase database, Run run) {
        Stall stall = new Stall(database);
        // Whether it throws depends on the durability.
        var unused = catchThrowable(() -> run.count(run.only(Counter.class)));
        eventually(() -> !run.meters().backlog.isAccepting());
        return stall;
    }

    @OnDatabases(SQLITE)
    void everyOutermostChangeOfAStoredTypeIsRefusedBeforeAnythingApplies(TestDatabase database) {
        Run run = impatient(database);
        Counter counter = run.only(Counter.class);
        Entity entity = counter.getEntity();
        Entity linkedTo = run.only(Card.class).account;
        Scratch scratch = entity.addAndReturn(new Scratch());
        breakDown(database, run);
        long commits = run.meters().backlog.last();

        List<Runnable> changes = List.of(
                () -> run.count(counter),
                () -> run.inSpace(() -> {
                    run.update(scratch, () -> scratch.count++);
                    run.count(counter);
                }),
                () -> run.attach(entity, new Note("a")),
                () -> entity.add(new Note("a")),
                () -> entity.remove(Counter.class),
                entity::removeAll,
                () -> run.controller.removeEntity(entity),
                () -> run.controller.removeEntity(linkedTo),
                () -> run.engine.addEntity(new Entity().add(new Note("a"))),
                () -> run.engine.removeEntity(entity),
                () -> run.engine.removeEntity(linkedTo),
                run.engine::removeAllEntities);
        for (Runnable change : changes) {
            assertThatThrownBy(change::run)
                    .as("change %d", changes.indexOf(change))
                    .isInstanceOf(StoreException.class);
            assertThatThrownBy(() -> run.engine.exclusively(change))
                    .as("exclusive change %d", changes.indexOf(change))
                    .isInstanceOf(StoreException.class);
        }
        assertThatThrownBy(() -> run.controller.atomically(() -> run.count(counter)))
                .isInstanceOf(StoreException.class);
        assertThatThrownBy(() -> run.tick(() -> scratch.count++)).isInstanceOf(StoreException.class);

        assertThat(run.meters().backlog.last()).isEqualTo(commits);
        assertThat(run.controller.count(Family.all().get())).isEqualTo(3);
        assertThat(scratch.count).isZero();
        assertThat(counter.count).isOne();
    }

    @OnDatabases(SQLITE)
    void atomicallyThatReadAndIsRefusedSaysThatNothingChanged(TestDatabase database) {
        Run run = impatient(database);
        Entity entity = run.only(Counter.class).getEntity();
        breakDown(database, run);

        assertThatThrownBy(() -> run.controller.atomically(
                        () -> run.count(run.controller.getMapper(Counter.class).get(entity))))
                .isInstanceOf(StoreException.class);
    }

    static class Leash extends Component {
        @Linked(OnRemoval.REMOVE_ENTITY)
        final Entity holder;

        Leash(Entity holder) {
            this.holder = holder;
        }
    }

    @OnDatabases(SQLITE)
    void readsAndOtherTypesWork(TestDatabase database) {
        Run run = impatient(database);
        breakDown(database, run);

        Scratch scratch = run.create(new Scratch());
        run.create(new Leash(scratch.getEntity()));
        run.update(scratch, () -> scratch.count++);
        run.engine.exclusively(() -> run.engine.removeEntity(scratch.getEntity()));

        assertThat(run.all(Leash.class)).isEmpty();
        run.inSpace(() -> assertThat(run.controller.getMapper(Counter.class).get(run.controller.getEntity(0)).count)
                .isOne());
    }

    static class ScratchCounter extends RootSystem {
        private final Runnable action;

        ScratchCounter(Controller controller, Runnable action) {
            super(controller);
            this.action = action;
        }

        @ComponentStateIs(State = ComponentStatus.New)
        void heard(Scratch scratch) {
            action.run();
        }
    }

    @OnDatabases(SQLITE)
    void whatARunningSystemOrAListenerOnTheCommittingThreadChangesIsAccepted(TestDatabase database) {
        Run run = impatient(database);
        Counter counter = run.only(Counter.class);
        new ScratchCounter(run.controller, () -> run.count(counter));
        Stall stall = new Stall(database);

        run.engine.addSystem(new EntitySystem(-1) {
            @Override
            public void update(float deltaTime) {
                run.count(counter);
            }
        });

        run.tick(() -> {
            eventually(() -> !run.meters().backlog.isAccepting());
            run.count(counter);
            run.engine.addEntity(new Entity().add(new Note("a")));
        });
        assertThatThrownBy(() -> run.create(new Scratch())).isInstanceOf(NotYetStoredException.class);
        stall.end();
        run.awaitEmptyBacklog();

        assertThat(run.rows("Counter")).containsExactly("{'count':3}");
        assertThat(run.rows("Note")).hasSize(1);
        assertThat(run.listenerErrors).isEmpty();
    }

    @OnDatabases(SQLITE)
    void asyncCallsThatTheOutageRefusedAreMadeInOrderWhenItEnds(TestDatabase database) {
        Run run = impatient(database, Run.builder(database).durability(Durability.BACKGROUND));
        Account account = new Account("ann", 0);
        patiently(run, () -> run.create(account));
        Barrier barrier = new Barrier(database);
        AtomicInteger tries = new AtomicInteger();
        Hearing.ASYNC_ATOMIC.listen(run, note -> {
            barrier.pass();
            tries.incrementAndGet();
            run.update(account, () -> account.cents = account.cents * 10 + note.text.length());
        });
        Entity entity = run.controller.createEntity();
        patiently(run, () -> entity.add(new Note("a")));
        patiently(run, () -> entity.add(new Note("bb")));
        barrier.awaitArrival();

        Stall stall = breakDown(database, run);
        barrier.open();
        eventually(() -> tries.get() > 0);
        assertThat(run.controller.awaitIdle(SHORT)).isFalse();
        assertThat(tries).as("a conflict with the replacement, and a refusal").hasValueLessThanOrEqualTo(2);
        stall.end();
        run.awaitIdle();
        run.awaitEmptyBacklog();

        assertThat(run.rows("Account")).containsExactly("{'name':'ann','cents':12}");
        assertThat(run.listenerErrors).isEmpty();
    }

    @OnDatabases(SQLITE)
    void refusedAsyncCallComesAgainEvenIfItSetOffOtherListenersOnItsWayOut(TestDatabase database) {
        Run run = impatient(database, Run.builder(database).durability(Durability.BACKGROUND));
        Barrier barrier = new Barrier(database);
        Hearing.PLAIN_DESTROYED.listen(run, note -> {});
        new ScratchCounter(run.controller, () -> run.all(Note.class)
                .forEach(note -> note.getEntity().remove(Note.class)));
        Hearing.ASYNC.listen(run, note -> {
            barrier.pass();
            try {
                run.create(new Account("ann", 1));
            } finally {
                run.create(new Scratch());
            }
        });
        patiently(run, () -> run.create(new Note("a")));
        barrier.awaitArrival();

        Stall stall = breakDown(database, run);
        barrier.open();
        eventually(() -> run.notes().isEmpty());
        stall.end();
        run.awaitIdle();

        assertThat(run.all(Account.class)).hasSize(1);
    }

    @OnDatabases(SQLITE)
    void closeInAnOutageSaysWhatMayBeLost(TestDatabase database) {
        Run run = impatient(database);
        database.execute("CREATE TRIGGER broken BEFORE UPDATE ON eces_component BEGIN SELECT RAISE(ABORT, 'no'); END");
        run.tick(() -> run.count(run.only(Counter.class)));

        assertThatThrownBy(run.store::flush).isInstanceOf(NotYetStoredException.class);
        assertThatThrownBy(run.store::close).isInstanceOf(NotYetStoredException.class);

        assertThat(new Run(database).only(Counter.class).count).isZero();
    }

    @OnDatabases(SQLITE)
    void fullBacklogSlowsWritersAndTicksAndDropsNothing(TestDatabase database) {
        String megabyte = "x".repeat(1 << 20);
        for (Durability durability : Durability.values()) {
            Run run = new Run(database, Run.builder(database).durability(durability));
            run.engine.removeAllEntities();
            Note note = run.create(new Note(""));
            Runnable change = () -> run.inSpace(() -> {
                run.update(note, () -> note.text = megabyte);
                run.controller.getMapper(Counter.class).attachComponent(run.controller.createEntity(), new Counter());
            });
            run.store.flush();
            Stall stall = new Stall(database);

            Aside ticker = new Aside(() -> IntStream.range(0, 40).forEach(i -> run.tick(change))).awaitsTheDatabase();
            assertThat(run.all(Counter.class)).hasSizeBetween(2, 33);
            Aside writer = new Aside(change).awaitsTheDatabase();
            stall.end();
            ticker.returns();
            writer.returns();
            run.close();

            assertThat(run.rows("Counter")).hasSize(41);
        }
    }
}

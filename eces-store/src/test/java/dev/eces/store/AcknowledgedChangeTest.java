package dev.eces.store;

import static dev.eces.store.Run.eventually;
import static dev.eces.store.testing.TestDatabase.Kind.SQLITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.eces.core.Controller;
import dev.eces.core.Entity;
import dev.eces.core.Family;
import dev.eces.core.Mapper;
import dev.eces.core.engine.EntityListener;
import dev.eces.core.exceptions.KeyTakenException;
import dev.eces.store.Bank.Account;
import dev.eces.store.Bank.Counter;
import dev.eces.store.Bank.Note;
import dev.eces.store.Bank.Scratch;
import dev.eces.store.testing.OnDatabases;
import dev.eces.store.testing.TestDatabase;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/** Promise 1: what was acknowledged is there. */
class AcknowledgedChangeTest {
    @OnDatabases
    void everyKindOfOutermostCallReturnsOnlyOnceItsChangeIsInTheDatabase(TestDatabase database) {
        Run run = new Run(database);
        Counter counter = run.create(new Counter());
        Entity entity = run.controller.createEntity();
        Entity outsider = new Entity().add(new Note("added"));
        List<Runnable> calls = List.of(
                () -> run.count(counter),
                () -> run.inSpace(() -> run.count(counter)),
                () -> run.controller.atomically(() -> run.count(counter)),
                () -> run.engine.exclusively(() -> run.count(counter)),
                () -> run.attach(entity, new Note("attached")),
                () -> run.controller.getMapper(Note.class).replaceComponent(entity, new Note("replaced")),
                () -> run.controller.getMapper(Note.class).detachComponent(entity),
                () -> entity.add(new Note("direct")),
                () -> entity.remove(Note.class),
                () -> run.engine.addEntity(outsider),
                () -> run.controller.removeEntity(outsider),
                () -> run.engine.exclusively(() -> run.engine.addEntity(outsider)),
                () -> run.engine.exclusively(() -> run.engine.removeEntity(outsider)));

        for (Runnable call : calls) {
            List<String> before = database.query("SELECT * FROM eces_component");
            Stall stall = new Stall(database);
            Aside caller = new Aside(call).awaitsTheDatabase();
            stall.end();
            caller.returns();

            assertThat(database.query("SELECT * FROM eces_component")).isNotEqualTo(before);
        }
        assertThat(run.rows("Counter")).containsExactly("{'count':4}");
        assertThat(run.rows("Note")).isEmpty();
    }

    @OnDatabases
    void callWaitsOnceForItsChangeAndAllThatItsListenersCommitted(TestDatabase database) {
        Run run = new Run(database);
        Counter counter = run.create(new Counter());
        Hearing.PLAIN.listen(run, note -> run.count(counter));
        Hearing.ATOMIC.listen(run, note -> run.count(counter));
        long waits = run.meters().backlog.waits.count();

        Stall stall = new Stall(database);
        Aside caller = new Aside(() -> run.create(new Note("a"))).awaitsTheDatabase();
        assertThat(counter.count).isEqualTo(2);
        stall.end();
        caller.returns();

        assertThat(run.rows("Counter")).containsExactly("{'count':2}");
        assertThat(run.pendingCalls()).isZero();
        assertThat(run.meters().backlog.waits.count()).isEqualTo(waits + 1);
    }

    @OnDatabases(SQLITE)
    void changeOfAnotherTypeWaitsForWhatAnEntityListenerStoresInAnswer(TestDatabase database) {
        Run run = new Run(database);
        run.engine.addEntityListener(Family.all(Scratch.class).get(), new EntityListener() {
            @Override
            public void entityAdded(Entity entity) {
                entity.add(new Counter());
            }

            @Override
            public void entityRemoved(Entity entity) {}
        });

        Stall stall = new Stall(database);
        Aside caller = new Aside(() -> run.create(new Scratch())).awaitsTheDatabase();
        stall.end();
        caller.returns();

        assertThat(run.rows("Counter")).hasSize(1);
    }

    @OnDatabases(SQLITE)
    void waitingCallHoldsNoLockSoOthersReadAndChangeTheSameComponent(TestDatabase database) {
        Run run = new Run(database);
        Counter counter = run.create(new Counter());
        Stall stall = new Stall(database);

        Aside first = new Aside(() -> run.engine.exclusively(() -> run.count(counter))).awaitsTheDatabase();
        Aside second = new Aside(() -> run.count(counter)).awaitsTheDatabase();
        run.inSpace(() -> assertThat(run.controller.getMapper(Counter.class).get(counter.getEntity()).count)
                .isEqualTo(2));
        assertThat(run.rows("Counter")).containsExactly("{'count':0}");

        stall.end();
        first.returns();
        second.returns();
    }

    @OnDatabases(SQLITE)
    void retryCannotConfirmWhatIsNotYetSafe(TestDatabase database) {
        Run run = new Run(database);
        Mapper<Account> accounts = run.controller.getMapper(Account.class);
        Entity entity = run.controller.createEntity();
        Stall stall = new Stall(database);
        new Aside(() -> entity.add(new Account("ann", 1))).awaitsTheDatabase();

        List<Aside> readers = Stream.<Runnable>of(
                        () -> accounts.get(entity),
                        () -> accounts.isIn(entity),
                        () -> accounts.index("name", String.class).get("ann"),
                        () -> accounts.index("name", String.class).count("bob"),
                        () -> run.controller.find(Family.all(Account.class).get()),
                        () -> run.controller.count(Family.all(Account.class).get()),
                        () -> run.controller.getEntity(entity.getId()))
                .map(read -> new Aside(() -> run.controller.atomically(read)).awaitsTheDatabase())
                .toList();
        Aside refusedByItself = new Aside(() -> run.controller.atomically(() -> {
                    if (accounts.isIn(entity)) {
                        throw new IllegalStateException("It is there already");
                    }
                }))
                .awaitsTheDatabase();
        Aside refusedByTheKey = new Aside(() -> run.create(new Account("ann", 2))).awaitsTheDatabase();
        stall.end();

        readers.forEach(Aside::returns);
        assertThat(refusedByItself.failure()).hasMessage("It is there already");
        assertThat(refusedByTheKey.failure()).isInstanceOf(KeyTakenException.class);
    }

    @OnDatabases(SQLITE)
    void withNoBacklogAReadCostsNoWait(TestDatabase database) {
        Run run = new Run(database);
        Entity entity = run.create(new Account("ann", 1)).getEntity();
        new Stall(database);

        new Aside(() -> run.controller.atomically(
                        () -> run.controller.getMapper(Account.class).get(entity)))
                .returns();
        assertThat(new Aside(() -> run.create(new Account("ann", 2))).failure()).isInstanceOf(KeyTakenException.class);
    }

    @OnDatabases(SQLITE)
    void plainReadsTicksAndOtherTypesNeverWait(TestDatabase database) {
        Run run = new Run(database);
        Counter counter = run.create(new Counter());
        new Stall(database);
        new Aside(() -> run.count(counter)).awaitsTheDatabase();

        new Aside(() -> {
                    Mapper<Counter> counters = run.controller.getMapper(Counter.class);
                    run.inSpace(() -> counters.get(counter.getEntity()));
                    run.tick(() -> run.count(counter));
                    Scratch scratch = counter.getEntity().addAndReturn(new Scratch());
                    run.controller.atomically(() -> {
                        run.controller.getMapper(Scratch.class).get(counter.getEntity());
                        run.update(scratch, () -> scratch.count++);
                    });
                    run.engine.exclusively(() -> scratch.count++);
                    assertThat(counters.get(counter.getEntity()).count).isEqualTo(2);
                })
                .returns();
    }

    @OnDatabases(SQLITE)
    void inTheBackgroundAChangeReturnsAtOnceAndIsStoredUnasked(TestDatabase database) {
        Run run = new Run(database, Run.builder(database).durability(Durability.BACKGROUND));
        Stall stall = new Stall(database);

        new Aside(() -> run.create(new Counter())).returns();
        assertThat(run.rows("Counter")).isEmpty();

        stall.end();
        eventually(() -> run.rows("Counter").size() == 1);
    }

    @OnDatabases(SQLITE)
    void interruptDoesNotEndTheWaitAndIsKept(TestDatabase database) {
        Run run = new Run(database);
        Counter counter = run.create(new Counter());
        Stall stall = new Stall(database);

        Aside caller = new Aside(() -> {
                    run.update(counter, () -> {
                        counter.count++;
                        Thread.currentThread().interrupt();
                    });
                    assertThat(Thread.interrupted()).isTrue();
                })
                .awaitsTheDatabase();
        stall.end();
        caller.returns();

        assertThat(run.rows("Counter")).containsExactly("{'count':1}");
    }

    @OnDatabases(SQLITE)
    void jobThatThrowsIsStoredAsFarAsItCame(TestDatabase database) {
        Run run = new Run(database);
        Counter counter = run.create(new Counter());

        assertThatThrownBy(() -> run.update(counter, () -> {
                    counter.count++;
                    throw new IllegalStateException("halfway");
                }))
                .hasMessageContaining("halfway");

        assertThat(run.rows("Counter")).containsExactly("{'count':1}");
    }

    @OnDatabases(SQLITE)
    void updateThatRefersToAnEntityOutsideTheWorldOutlastsABusyStructure(TestDatabase database) {
        Run run = new Run(
                database, Run.builder(database), Controller.builder().lockTimeout(Duration.ofMillis(20)), none -> {});
        Note note = run.create(new Note("a"));
        Scratch scratch = run.create(new Scratch());
        Entity other = run.controller.createEntity();
        Barrier barrier = new Barrier(database);
        Aside structural = new Aside(() -> run.inSpace(() -> {
            run.controller.getMapper(Scratch.class).attachComponent(other, new Scratch());
            run.update(scratch, barrier::pass);
        }));
        barrier.awaitArrival();

        Aside updater = new Aside(() -> run.update(note, () -> note.about = new Entity()));
        eventually(() -> note.about != null);
        await().during(Duration.ofMillis(200)).until(() -> !run.meters().backlog.isStopped());
        barrier.open();

        structural.returns();
        updater.returns();
        assertThat(run.rows("Note")).containsExactly("{'text':'a','about':3}");
    }
}

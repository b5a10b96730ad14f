package dev.eces.store;

import static dev.eces.store.Run.eventually;
import static dev.eces.store.testing.TestDatabase.Kind.SQLITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.eces.core.Controller;
import dev.eces.core.Entity;
import dev.eces.core.Family;
import dev.eces.core.RootSystem;
import dev.eces.core.annotations.ComponentStateIs;
import dev.eces.core.spi.ControllerAccess;
import dev.eces.store.Bank.Account;
import dev.eces.store.Bank.Card;
import dev.eces.store.Bank.Counter;
import dev.eces.store.Bank.Note;
import dev.eces.store.Bank.Scratch;
import dev.eces.store.Bank.Slow;
import dev.eces.store.testing.OnDatabases;
import dev.eces.store.testing.TestDatabase;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;

/** Promise 3: listeners finish their work. A crash is a copy of the database, made at the worst moment. */
class ListenersFinishTest {
    private static final List<Hearing> EXACTLY_ONCE = List.of(Hearing.PLAIN, Hearing.ATOMIC, Hearing.ASYNC_ATOMIC);

    private final AtomicReference<Path> snapshot = new AtomicReference<>();

    @OnDatabases
    void answerThatACrashCutOffIsGivenAtTheNextStartAndOnlyThen(TestDatabase database) {
        for (Hearing hearing : EXACTLY_ONCE) {
            Run first = new Run(database);
            first.engine.removeAllEntities();
            first.create(new Counter());
            hearing.listen(first, note -> {
                first.count(first.only(Counter.class));
                snapshot.set(first.snapshot());
            });
            first.create(new Note("a"));
            first.awaitIdle();
            first.crashAt(snapshot.get());
            assertThat(Run.rows(database, "Counter")).containsExactly("{'count':0}");

            for (int start = 0; start < 2; start++) {
                Run next = new Run(database);
                hearing.listen(next, note -> next.count(next.only(Counter.class)));
                next.awaitIdle();
                next.crashAt(next.snapshot());
                assertThat(Run.rows(database, "Counter")).as("%s", hearing).containsExactly("{'count':1}");
            }
        }
    }

    @OnDatabases(SQLITE)
    void directChangeOfAPlainListenerIsStoredOnlyWithTheEndOfItsCall(TestDatabase database) {
        Run first = new Run(database);
        Hearing.PLAIN.listen(first, note -> {
            first.awaitEmptyBacklog();
            first.create(new Counter());
            new Aside(() -> first.create(new Account("meanwhile", 1))).awaitsTheDatabase();
            await().during(Duration.ofMillis(100))
                    .until(() -> first.rows("Counter").isEmpty());
            snapshot.set(database.backup());
        });
        first.create(new Note("a"));
        assertThat(first.listenerErrors).isEmpty();
        first.crashAt(snapshot.get());

        Run second = new Run(database);
        Hearing.PLAIN.listen(second, note -> second.create(new Counter()));
        second.awaitIdle();

        assertThat(second.rows("Counter")).hasSize(1);
        assertThat(second.pendingCalls()).isZero();
    }

    @OnDatabases(SQLITE)
    void directChangeOfAListenerThatTheCloseCutOffIsNotMadeTwice(TestDatabase database) {
        Run first = new Run(
                database, Run.builder(database), Controller.builder().lockTimeout(Duration.ofMillis(50)), none -> {});
        Counter counter = first.create(new Counter());
        Barrier barrier = new Barrier(database);
        Hearing.PLAIN.listen(first, note -> {
            first.awaitEmptyBacklog();
            first.engine.addEntity(new Entity().add(new Card(null)));
            barrier.pass();
            first.count(counter);
        });
        Aside caller = new Aside(() -> first.create(new Note("a")));
        barrier.awaitArrival();
        Aside closer = new Aside(first::close).awaitsTheDatabase();
        barrier.open();
        closer.returns();
        caller.failure();

        Run second = new Run(database);
        Hearing.PLAIN.listen(second, note -> {
            second.engine.addEntity(new Entity().add(new Card(null)));
            second.count(second.only(Counter.class));
        });
        second.awaitIdle();

        assertThat(second.rows("Card")).hasSize(1);
        assertThat(second.rows("Counter")).containsExactly("{'count':1}");
    }

    @OnDatabases(SQLITE)
    void asyncListenerIsCalledOnlyWhenItsEventIsOnDiskWhateverTheExecutor(TestDatabase database) {
        Executor rejecting = task -> {
            throw new RejectedExecutionException();
        };
        for (Controller.Builder controller : List.of(
                Controller.builder(),
                Controller.builder().listenerExecutor(Runnable::run),
                Controller.builder().listenerExecutor(rejecting))) {
            for (Durability durability : Durability.values()) {
                Run run = new Run(database, Run.builder(database).durability(durability), controller, none -> {});
                run.engine.removeAllEntities();
                Counter counter = run.create(new Counter());
                run.store.flush();
                List<Integer> rowsAtTheCall = new CopyOnWriteArrayList<>();
                Hearing.ASYNC.listen(run, note -> {
                    rowsAtTheCall.add(run.rows("Note").size());
                    run.count(counter);
                });

                Stall stall = new Stall(database);
                run.tick(() -> run.create(new Note("a")));
                assertThat(run.controller.awaitIdle(Duration.ofMillis(30))).isFalse();
                stall.end();
                run.awaitIdle();
                run.create(new Note("b"));
                run.awaitIdle();
                run.close();

                assertThat(rowsAtTheCall).containsExactly(1, 2);
                assertThat(run.rows("Counter")).containsExactly("{'count':2}");
                assertThat(run.pendingCalls()).isZero();
            }
        }
    }

    /** Leaves pending all that an async listener is to hear of some changes. */
    private static void crashAfter(TestDatabase database, Hearing hearing, Consumer<Run> changes) {
        Run run = new Run(database);
        Barrier barrier = new Barrier(database);
        hearing.listen(run, note -> barrier.pass());
        changes.accept(run);
        Path snapshot = run.snapshot();
        barrier.open();
        run.crashAt(snapshot);
    }

    @OnDatabases
    void asyncCallsComeAgainInOrderAndBeforeNewOnes(TestDatabase database) {
        crashAfter(database, Hearing.ASYNC, run -> {
            Entity entity = run.controller.createEntity();
            List.of("a", "b", "c").forEach(text -> entity.add(new Note(text)));
        });

        Run run = new Run(database);
        List<String> heard = new CopyOnWriteArrayList<>();
        Hearing.ASYNC.listen(run, note -> heard.add(note.text));
        run.controller.getEntity(0).add(new Note("d"));
        run.awaitIdle();

        assertThat(heard).containsExactly("a", "b", "c", "d");
        assertThat(Hearing.ASYNC.texts(run.restart())).isEmpty();
    }

    @OnDatabases(SQLITE)
    void pendingCallGetsTheVeryComponentThatIsInTheWorld(TestDatabase database) {
        crashAfter(database, Hearing.ASYNC_ANY, run -> {
            Note note = run.create(new Note("a"));
            run.update(note, () -> note.text = "b");
        });

        Run run = new Run(database);
        List<Note> heard = new CopyOnWriteArrayList<>();
        Hearing.ASYNC_ANY.listen(run, heard::add);
        run.awaitIdle();

        assertThat(heard).containsExactly(run.only(Note.class), run.only(Note.class));
    }

    @OnDatabases(SQLITE)
    void restoredCallOutlastsTheRemovalOfItsComponentAndAnotherRestart(TestDatabase database) {
        crashAfter(database, Hearing.ASYNC, run -> run.create(new Note("a")));
        Run second = new Run(database);
        second.engine.removeAllEntities();

        assertThat(Hearing.ASYNC.texts(second.restart())).containsExactly("a");
    }

    @OnDatabases(SQLITE)
    void asyncCallsThatAShutdownCutOffComeAgainEvenIfTheRunningOneReturns(TestDatabase database) {
        Run first = new Run(
                database, Run.builder(database), Controller.builder().lockTimeout(Duration.ofMillis(50)), none -> {});
        Barrier barrier = new Barrier(database);
        Slow slow = first.create(new Slow());
        Hearing.ASYNC.listen(first, note -> barrier.pass());
        Entity entity = first.create(new Note("a")).getEntity();
        entity.add(new Note("b"));
        barrier.awaitArrival();
        // The store's last sweep gives the interrupted call the time to return.
        slow.pause.whenEncoded = first::awaitIdle;

        assertThat(Hearing.ASYNC.texts(first.restart())).containsExactly("a", "b");
    }

    @OnDatabases(SQLITE)
    void callThatAClosedStoreRefusedComesAgain(TestDatabase database) {
        Run first = new Run(database);
        Counter counter = first.create(new Counter());
        Barrier barrier = new Barrier(database);
        Hearing.ASYNC_ATOMIC.listen(first, note -> {
            barrier.pass();
            first.count(counter);
        });
        first.create(new Note("a"));
        barrier.awaitArrival();
        // The listener has a read lock, for which the last sweep waits.
        Aside closer = new Aside(first.store::close);
        eventually(() -> !first.meters().backlog.isAccepting());
        barrier.open();
        closer.returns();

        assertThat(Hearing.ASYNC_ATOMIC.texts(first.restart())).containsExactly("a");
        assertThat(counter.count).isZero();
        assertThat(first.listenerErrors).isEmpty();
    }

    @OnDatabases
    void destroyedComesAgainWithItsDataAndItsRemovedEntitysOtherComponents(TestDatabase database) {
        crashAfter(database, Hearing.ASYNC_DESTROYED, run -> {
            Entity account = run.create(new Account("ann", 7)).getEntity();
            run.create(new Card(account)).getEntity().add(new Note("cascaded")).add(new Counter());
            run.controller.removeEntity(account);
        });

        Run run = new Run(database);
        List<Note> heard = new CopyOnWriteArrayList<>();
        Hearing.ASYNC_DESTROYED.listen(run, heard::add);
        run.awaitIdle();

        assertThat(heard).extracting(note -> note.text).containsExactly("cascaded");
        Entity removed = heard.get(0).getEntity();
        assertThat(removed.getId()).isEqualTo(1);
        assertThat(removed.isAlive()).isFalse();
        assertThat(removed.getComponent(Counter.class)).isNotNull();
        assertThat(removed.getComponent(Card.class).account.getId()).isZero();
        assertThat(run.controller.count(Family.all().get())).isZero();
    }

    @OnDatabases(SQLITE)
    void eachRemovalOfAnEntityThatCameBackIsHeardWithItsOwnData(TestDatabase database) {
        crashAfter(database, Hearing.ASYNC_DESTROYED, run -> {
            Note note = run.create(new Note("first"));
            Entity entity = note.getEntity();
            run.engine.removeEntity(entity);
            run.engine.addEntity(entity);
            run.update(note, () -> note.text = "second");
            run.engine.removeEntity(entity);
        });

        assertThat(Hearing.ASYNC_DESTROYED.texts(new Run(database))).containsExactly("first", "second");
    }

    @OnDatabases(SQLITE)
    void listenerCanAnswerOnAnEntityThatLostItsLastStoredComponent(TestDatabase database) {
        Run first = new Run(database);
        Hearing.PLAIN_DESTROYED.listen(first, note -> snapshot.set(first.snapshot()));
        first.create(new Note("a")).getEntity().remove(Note.class);
        first.crashAt(snapshot.get());

        Run second = new Run(database);
        Hearing.PLAIN_DESTROYED.listen(
                second,
                note -> second.controller.getMapper(Counter.class).attachComponent(note.getEntity(), new Counter()));
        second.awaitIdle();

        assertThat(second.listenerErrors).isEmpty();
        assertThat(database.query("SELECT entity, type FROM eces_component")).containsExactly("0|Counter");
    }

    @OnDatabases(SQLITE)
    void entityThatWasRemovedAfterItsLastStoredComponentStaysRemoved(TestDatabase database) {
        crashAfter(database, Hearing.ASYNC_DESTROYED, run -> {
            Entity entity = run.create(new Note("a")).getEntity();
            entity.remove(Note.class);
            run.controller.removeEntity(entity);
        });

        Run run = new Run(database);

        assertThat(Hearing.ASYNC_DESTROYED.texts(run)).containsExactly("a");
        assertThat(run.controller.getEntity(0)).isNull();
    }

    @OnDatabases(SQLITE)
    void callKeepsItsDataIfItsComponentLeavesWhileItsAnswerIsBeingLogged(TestDatabase database) {
        Run first = new Run(database);
        Slow slow = first.create(new Slow());
        Barrier barrier = new Barrier(database);
        Hearing.ASYNC_ATOMIC.listen(first, note -> first.update(slow, () -> slow.pause.whenEncoded = barrier::pass));
        Entity entity = first.create(new Note("a")).getEntity();
        barrier.awaitArrival();

        entity.remove(Note.class);
        Path beforeTheAnswer = database.backup();
        barrier.open();
        first.crashAt(beforeTheAnswer);

        assertThat(Hearing.ASYNC_ATOMIC.texts(new Run(database))).containsExactly("a");
    }

    @OnDatabases(SQLITE)
    void callThatThrewCountsAsMade(TestDatabase database) {
        Run run = new Run(database);
        Counter counter = run.create(new Counter());
        for (Hearing hearing : List.of(Hearing.PLAIN, Hearing.ATOMIC, Hearing.ASYNC_ATOMIC)) {
            hearing.listen(run, note -> {
                run.count(counter);
                throw new IllegalStateException();
            });
        }
        Hearing.ASYNC.listen(run, note -> {
            throw new StoreException("Of its own making");
        });

        run.create(new Note("a"));
        run.awaitIdle();
        run.awaitEmptyBacklog();

        assertThat(run.listenerErrors).hasSize(4);
        assertThat(run.pendingCalls()).isZero();
        assertThat(run.rows("Counter")).containsExactly("{'count':0}");
    }

    @OnDatabases(SQLITE)
    void callIsKnownByClassMethodAndParameterAndIsKeptWhileThatListenerIsGone(TestDatabase database) {
        crashAfter(database, Hearing.ASYNC, run -> run.create(new Note("a")));

        Run without = new Run(database);
        assertThat(Hearing.ASYNC_ANY.texts(without)).isEmpty();
        without.close();

        assertThat(database.query("SELECT listener FROM eces_call"))
                .containsExactly("dev.eces.store.Hearing$Async.heard(dev.eces.store.Bank$Note)");
        assertThat(Hearing.ASYNC.texts(new Run(database))).containsExactly("a");
    }

    @OnDatabases(SQLITE)
    void callsOfASystemThatWasRemovedAreMadeWhenItIsRegisteredAgain(TestDatabase database) {
        for (boolean backBeforeTheirTurn : List.of(false, true)) {
            Run run = new Run(database);
            Barrier barrier = new Barrier(database);
            Hearing.ASYNC.listen(run, note -> barrier.pass());
            run.create(new Note("running")).getEntity().add(new Note("a")).add(new Note("b"));
            barrier.awaitArrival();
            run.controller.removeSystem(Hearing.Async.class);
            if (!backBeforeTheirTurn) {
                barrier.open();
                run.awaitIdle();
            }

            List<String> heard = new CopyOnWriteArrayList<>();
            Hearing.ASYNC.listen(run, note -> heard.add(note.text));
            barrier.open();
            run.awaitIdle();
            run.close();

            assertThat(heard).containsExactly("a", "b");
            assertThat(run.pendingCalls()).isZero();
        }
    }

    @OnDatabases(SQLITE)
    void systemThatWasThereBeforeTheStoreGetsItsCallsInsideOpen(TestDatabase database) {
        Run first = new Run(database);
        Hearing.PLAIN.listen(first, note -> snapshot.set(first.snapshot()));
        first.create(new Note("a"));
        first.crashAt(snapshot.get());
        List<Thread> callers = new ArrayList<>();

        new Run(
                database,
                Run.builder(database),
                Controller.builder(),
                controller -> Hearing.PLAIN.listen(controller, note -> callers.add(Thread.currentThread())));

        assertThat(callers).containsExactly(Thread.currentThread());
    }

    @OnDatabases(SQLITE)
    void underAContainerOldCallsThenOldHeldEventsThenNewOnesComeAtTheRelease(TestDatabase database) {
        crashAfter(database, Hearing.ASYNC, run -> run.create(new Note("pending")));
        Consumer<Controller> holding =
                controller -> ControllerAccess.of(controller).holdEvents();
        Run second = new Run(database, Run.builder(database), Controller.builder(), holding);
        second.controller.getEntity(0).add(new Note("held before"));
        second.crashAt(second.snapshot());

        Run third = new Run(database, Run.builder(database), Controller.builder(), holding);
        third.controller.getEntity(0).add(new Note("held now"));
        List<String> heard = Hearing.ASYNC.texts(third);
        assertThat(heard).isEmpty();
        ControllerAccess.of(third.controller).releaseEvents();
        third.awaitIdle();
        third.close();

        assertThat(heard).containsExactly("pending", "held before", "held now");
        assertThat(third.pendingCalls()).isZero();
    }

    static class ScratchListener extends RootSystem {
        final AtomicInteger calls = new AtomicInteger();

        ScratchListener(Controller controller) {
            super(controller);
        }

        @ComponentStateIs(async = true)
        void heard(Scratch scratch) {
            calls.incrementAndGet();
        }
    }

    @OnDatabases(SQLITE)
    void eventOfAnotherTypeIsDeliveredAsWithoutAStore(TestDatabase database) {
        Run run = new Run(database);
        ScratchListener listener = new ScratchListener(run.controller);
        new Stall(database);

        run.create(new Scratch());
        run.awaitIdle();

        assertThat(listener.calls).hasValue(1);
        assertThat(run.meters().backlog.last()).isZero();
    }
}

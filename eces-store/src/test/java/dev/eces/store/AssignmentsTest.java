package dev.eces.store;

import static dev.eces.store.Run.eventually;
import static dev.eces.store.testing.TestDatabase.Kind.SQLITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.eces.core.Entity;
import dev.eces.core.Family;
import dev.eces.core.engine.EntityListener;
import dev.eces.store.Bank.Counter;
import dev.eces.store.Bank.Scratch;
import dev.eces.store.Bank.Slow;
import dev.eces.store.testing.OnDatabases;
import dev.eces.store.testing.TestDatabase;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;

/** Promise 4: fields that are merely assigned are found. */
class AssignmentsTest {
    private static Run sweeping(TestDatabase database) {
        return new Run(database, Run.builder(database).sweepInterval(Duration.ofMillis(20)));
    }

    @OnDatabases
    void whatASystemAssignsIsStoredUnasked(TestDatabase database) {
        Run run = sweeping(database);
        Counter counter = run.create(new Counter());

        run.tick(() -> counter.count = 1);

        eventually(() -> run.rows("Counter").equals(List.of("{'count':1}")));
    }

    @OnDatabases(SQLITE)
    void entityListenerAndExclusivelyWakeTheSweepToo(TestDatabase database) {
        Run run = sweeping(database);
        Counter counter = run.create(new Counter());
        run.engine.addEntityListener(Family.all(Scratch.class).get(), new EntityListener() {
            @Override
            public void entityAdded(Entity entity) {
                counter.count = 2;
            }

            @Override
            public void entityRemoved(Entity entity) {}
        });

        run.engine.exclusively(() -> counter.count = 1);
        eventually(() -> run.rows("Counter").equals(List.of("{'count':1}")));
        run.create(new Scratch());
        eventually(() -> run.rows("Counter").equals(List.of("{'count':2}")));
    }

    @OnDatabases
    void flushAndCloseStoreThem(TestDatabase database) {
        Run run = new Run(database);
        Counter counter = run.create(new Counter());

        run.tick(() -> counter.count = 1);
        assertThat(run.rows("Counter")).containsExactly("{'count':0}");
        run.store.flush();
        assertThat(run.rows("Counter")).containsExactly("{'count':1}");

        run.tick(() -> counter.count = 2);
        run.close();
        assertThat(run.rows("Counter")).containsExactly("{'count':2}");
    }

    @OnDatabases(SQLITE)
    void sweepWritesOnlyWhatDiffersAlsoAfterARestart(TestDatabase database) {
        Run first = new Run(database);
        first.inSpace(() -> IntStream.range(0, 300).forEach(i -> first.create(new Counter())));
        Run run = first.restart();
        List<Counter> counters = run.all(Counter.class);

        run.tick(() -> {
            counters.forEach(counter -> counter.count = 0);
            counters.get(7).count = 1;
            counters.get(299).count = 1;
        });
        run.store.flush();
        run.store.flush();
        assertThat(run.meters().feed.rows.sum()).isEqualTo(2);

        run.count(counters.get(8));
        run.store.flush();
        assertThat(run.meters().feed.rows.sum()).isEqualTo(3);
    }

    @OnDatabases(SQLITE)
    void assignmentBackToAValueThatWasStoredEarlierIsFound(TestDatabase database) {
        Run run = new Run(database);
        Counter counter = run.create(new Counter());
        run.count(counter);

        run.tick(() -> counter.count = 0);
        run.store.flush();

        assertThat(run.rows("Counter")).containsExactly("{'count':0}");
    }

    @OnDatabases(SQLITE)
    void sweepRestsWhileNothingHasTheWorld(TestDatabase database) {
        Run run = sweeping(database);
        Counter counter = run.create(new Counter());
        run.engine.exclusively(() -> {});
        eventually(() -> run.meters().sweeper.passes.count() > 0);
        AtomicInteger encodings = new AtomicInteger();
        Slow slow = run.create(new Slow());
        slow.pause.whenEncoded = encodings::incrementAndGet;

        await().during(Duration.ofMillis(200))
                .pollInterval(Duration.ofMillis(10))
                .until(() -> {
                    run.count(counter);
                    return encodings.get() == 0;
                });

        run.tick(() -> {});
        eventually(() -> encodings.get() > 0);
    }

    /** Each component takes a millisecond or more, so these bounds hold on a machine of any speed. */
    @OnDatabases(SQLITE)
    void sweepOfASlowWorldGoesInShortTurnsWithLongRestsAndAMeterSaysSo(TestDatabase database) {
        Run run = sweeping(database);
        List<Long> times = new CopyOnWriteArrayList<>();
        run.inSpace(() -> IntStream.range(0, 25).forEach(i -> run.create(new Slow())));
        run.all(Slow.class)
                .forEach(slow -> slow.pause.whenEncoded = () -> {
                    long start = System.nanoTime();
                    times.add(start);
                    while (System.nanoTime() - start < 1_000_000) {
                        Thread.onSpinWait();
                    }
                });

        run.engine.exclusively(() -> {});
        eventually(() -> run.meters().sweeper.passes.count() > 0);

        assertThat(times).hasSize(25);
        for (int i = 5; i < times.size(); i++) {
            assertThat(Duration.ofNanos(times.get(i) - times.get(i - 5))).isGreaterThan(Duration.ofMillis(40));
        }
        assertThat(Duration.ofNanos(run.meters().sweeper.lastPassNanos())).isGreaterThan(Duration.ofMillis(200));
    }

    @OnDatabases(SQLITE)
    void componentIsNeverStoredFromTheMiddleOfATick(TestDatabase database) {
        Run run = sweeping(database);
        Counter counter = run.create(new Counter());
        Barrier barrier = new Barrier(database);

        Aside ticker = new Aside(() -> run.tick(() -> {
            counter.count = -1;
            barrier.pass();
            counter.count = 1;
        }));
        barrier.awaitArrival();
        await().during(Duration.ofMillis(100)).until(() -> run.rows("Counter").equals(List.of("{'count':0}")));
        barrier.open();
        ticker.returns();

        eventually(() -> run.rows("Counter").equals(List.of("{'count':1}")));
    }
}

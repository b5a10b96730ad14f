package dev.eces.bench.transactions;

import static dev.eces.bench.Workload.expect;

import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Transfers in memory. The time is that of a transfer on each thread: the threads times the wall time, over all their
 * transfers. They are not JMH's, which are timed apart, so that a lock which lets them take long turns would gain by it.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(2)
@Warmup(iterations = 6, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 4, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@OperationsPerInvocation(Contest.STEP)
public class Contest {
    static final int STEP = 10;

    public enum Library {
        OURS,
        MULTIVERSE,
        CLOJURE,
        LOCKS
    }

    public enum Load {
        ONE(1, 1_024),
        TWO(2, 1_024),
        TWO_HOT(2, 4),
        MANY_HOT(64, 4);

        final int threads;
        final int accounts;

        Load(int threads, int accounts) {
            this.threads = threads;
            this.accounts = accounts;
        }
    }

    /** JMH adds each of these up over the iterations. */
    @State(Scope.Thread)
    @AuxCounters(AuxCounters.Type.EVENTS)
    public static class Fairness {
        private Contest contest;

        @Setup
        public void follow(Contest followed) {
            contest = followed;
        }

        /** The threads that have not finished a single transfer in this iteration. */
        public long starved() {
            return Arrays.stream(contest.doneInIteration())
                    .filter(done -> done == 0)
                    .count();
        }
    }

    @Param
    public Load load;

    @Param
    public Library library;

    private Accounts accounts;
    private Teller[] tellers;
    private long[] doneBefore;
    private long seen;
    private long counted;

    @Setup
    public void open() throws InterruptedException {
        accounts = switch (library) {
            case OURS -> new OurAccounts(load.accounts);
            case MULTIVERSE -> new MultiverseAccounts(load.accounts);
            case CLOJURE -> new ClojureAccounts(load.accounts);
            case LOCKS -> new LockedAccounts(load.accounts);
        };
        tellers = new Teller[load.threads];
        Arrays.setAll(tellers, i -> new Teller(accounts, load.accounts));
        System.gc();
        for (int i = 0; i < tellers.length; i++) {
            // A crowd would leave the JIT compiler no share of the cores, so two threads warm the code up first.
            Thread.sleep(i == 2 ? 2_000 : 0);
            tellers[i].start();
        }
    }

    /** What was done between two iterations does not count. */
    @Setup(Level.Iteration)
    public void countFromNow() {
        doneBefore = done();
        seen = Arrays.stream(doneBefore).sum();
        counted = seen;
    }

    @Benchmark
    public void run(Fairness unused) {
        counted += (long) STEP * tellers.length;
        while (seen < counted) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(5));
            seen = Arrays.stream(done()).sum();
        }
    }

    private long[] done() {
        return Arrays.stream(tellers).mapToLong(Teller::done).toArray();
    }

    private long[] doneInIteration() {
        long[] done = done();
        Arrays.setAll(done, i -> done[i] - doneBefore[i]);
        return done;
    }

    @TearDown
    public void audit() throws InterruptedException {
        Arrays.stream(tellers).forEach(Teller::finish);
        for (Teller teller : tellers) {
            teller.join();
        }
        for (int i = 0; i < load.accounts; i++) {
            int account = i;
            long booked = Arrays.stream(tellers)
                    .mapToLong(teller -> teller.booked(account))
                    .sum();
            expect("Cents in account " + account, Accounts.OPENING_CENTS + booked, accounts.cents(account));
        }
    }
}

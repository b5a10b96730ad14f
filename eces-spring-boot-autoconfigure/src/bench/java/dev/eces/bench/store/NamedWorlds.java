package dev.eces.bench.store;

import static dev.eces.bench.store.Audit.expect;

import dev.eces.bench.store.Branches.Branch;
import dev.eces.spring.worlds.Worlds;
import dev.eces.store.testing.TestDatabase;
import java.lang.management.ManagementFactory;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.springframework.context.ConfigurableApplicationContext;

/** What a named world costs in one process. */
public final class NamedWorlds {
    private static final String TEXT = "a short argument";

    private NamedWorlds() {}

    @State(Scope.Benchmark)
    public abstract static class InAnApplication {
        Worlds worlds;
        private TestDatabase database;
        private ConfigurableApplicationContext application;

        @Setup
        public void start() {
            database = TestDatabase.create(TestDatabase.Kind.SQLITE);
            application = Branches.start(database.url());
            worlds = application.getBean(Worlds.class);
            worlds.create("first");
        }

        @TearDown
        public void stop() {
            application.close();
            database.close();
        }
    }

    @BenchmarkMode(Mode.AverageTime)
    @OutputTimeUnit(TimeUnit.NANOSECONDS)
    @Fork(2)
    @Warmup(iterations = 6, time = 1)
    @Measurement(iterations = 6, time = 500, timeUnit = TimeUnit.MILLISECONDS)
    public static class Call extends InAnApplication {
        @Benchmark
        public void run() {
            expect(
                    "The answer",
                    TEXT.length() + 1,
                    worlds.in("first", Branch.class).echo(TEXT, 1));
        }
    }

    @State(Scope.Benchmark)
    @BenchmarkMode(Mode.AverageTime)
    @OutputTimeUnit(TimeUnit.NANOSECONDS)
    @Fork(2)
    @Warmup(iterations = 2, time = 1)
    @Measurement(iterations = 6, time = 500, timeUnit = TimeUnit.MILLISECONDS)
    public static class Executor {
        private final ExecutorService executor = Executors.newSingleThreadExecutor();

        @Benchmark
        public void run() throws InterruptedException, ExecutionException {
            expect("The answer", TEXT.length(), executor.submit(TEXT::length).get());
        }

        @TearDown
        public void stop() {
            executor.shutdown();
        }
    }

    /** The table divides the one by the other. */
    @State(Scope.Thread)
    @AuxCounters(AuxCounters.Type.EVENTS)
    public static class Bytes {
        public long bytes;
        public long entities;
    }

    /** Each world has been called, has stored an account, and ticks. */
    @BenchmarkMode(Mode.SingleShotTime)
    @Fork(1)
    @Warmup(iterations = 0)
    @Measurement(iterations = 1)
    public static class Heap extends InAnApplication {
        private static final int WORLDS = 1000;

        @Benchmark
        public void run(Bytes result) {
            worlds.in("first", Branch.class).openAccounts(1);
            long before = usedHeap();
            for (int i = 0; i < WORLDS; i++) {
                worlds.create("branch " + i);
                worlds.in("branch " + i, Branch.class).openAccounts(1);
            }
            result.bytes = usedHeap() - before;
            result.entities = WORLDS;
            expect("Worlds", WORLDS + 1, worlds.names().size());
        }

        private static long usedHeap() {
            System.gc();
            return ManagementFactory.getMemoryPoolMXBeans().stream()
                    .filter(pool -> pool.getCollectionUsage() != null)
                    .mapToLong(pool -> pool.getCollectionUsage().getUsed())
                    .sum();
        }
    }
}

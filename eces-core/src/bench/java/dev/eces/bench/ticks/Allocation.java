package dev.eces.bench.ticks;

import com.sun.management.ThreadMXBean;
import dev.eces.bench.Workload;
import java.lang.management.ManagementFactory;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** What a tick without structural change allocates, with a system for each of the three ways to move. */
public final class Allocation {
    private Allocation() {}

    @State(Scope.Thread)
    @BenchmarkMode(Mode.SingleShotTime)
    @Fork(1)
    @Warmup(iterations = 2)
    @Measurement(iterations = 2)
    public static class Ours {
        private static final int TICKS = 100;
        private static final int SYSTEMS = 3;

        private final ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        private Workload moves;
        private long ticks;

        @Setup
        public void setUp() {
            moves = TickWorkloads.moves(TickWorld.ordinary(OurWorld::new)
                    .with(new OurSystems.ByIndex())
                    .with(new OurSystems.ByForEach())
                    .with(new OurSystems.ByMapper()));
        }

        @Benchmark
        public void run(Bytes result) {
            long before = threads.getCurrentThreadAllocatedBytes();
            for (int i = 0; i < TICKS; i++) {
                moves.run();
            }
            result.bytes = threads.getCurrentThreadAllocatedBytes() - before;
            result.entities = (long) TICKS * TickWorld.ENTITIES;
            ticks += TICKS;
        }

        @TearDown
        public void verify() {
            moves.verify(SYSTEMS * ticks);
        }
    }
}

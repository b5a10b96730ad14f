package dev.eces.bench.ticks;

import static dev.eces.bench.Workload.expect;

import dev.eces.bench.Surroundings;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** Empties a world by one call for each entity, outside a system. If that is linear, size leaves the time alone. */
public final class Removal {
    private Removal() {}

    @State(Scope.Thread)
    @BenchmarkMode(Mode.SingleShotTime)
    @OutputTimeUnit(TimeUnit.NANOSECONDS)
    @Fork(2)
    public abstract static class OneByOne {
        private OurWorld world;

        final void fill(int size) {
            world = new OurWorld(size, Surroundings.NONE);
            world.populate();
            expect("Entities", size, world.bodies.size());
            System.gc();
        }

        @Benchmark
        public void run() {
            for (int i = 0; i < world.size; i++) {
                world.remove(i);
            }
        }

        @TearDown(Level.Iteration)
        public void verify() {
            expect("Entities left", 0, world.engine.getEntities().size());
            expect("Rows left", 0, world.count());
        }
    }

    @Warmup(iterations = 10)
    @Measurement(iterations = 10)
    @OperationsPerInvocation(TickWorld.ENTITIES)
    public static class Ours extends OneByOne {
        @Setup(Level.Iteration)
        public void setUp() {
            fill(TickWorld.ENTITIES);
        }
    }

    @Warmup(iterations = 2)
    @Measurement(iterations = 4)
    @OperationsPerInvocation(TickWorld.GROWN)
    public static class OursGrown extends OneByOne {
        @Setup(Level.Iteration)
        public void setUp() {
            fill(TickWorld.GROWN);
        }
    }
}

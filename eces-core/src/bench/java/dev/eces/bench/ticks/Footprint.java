package dev.eces.bench.ticks;

import dev.eces.bench.Workload;
import java.lang.management.ManagementFactory;
import javax.management.JMException;
import javax.management.ObjectName;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Measures how much the live heap grows when a world gets its entities. The benchmark's own array of entities exists
 * before, so it does not count. With a dead ratio of zero, a full collection leaves no dead objects behind.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.SingleShotTime)
@Fork(
        value = 1,
        jvmArgs = {"-XX:MarkSweepDeadRatio=0", "-XX:-AlwaysPreTouch"})
@Warmup(iterations = 0)
@Measurement(iterations = 1)
public abstract class Footprint {
    private Population world;

    final void start(Population empty) {
        world = empty;
    }

    @Benchmark
    public void run(Bytes result) throws JMException {
        long before = liveBytes();
        world.populate();
        // Counting comes first because it makes a library build a view that it has put off.
        Workload.expect("Entities", TickWorld.ENTITIES, world.count());
        result.bytes = liveBytes() - before;
        result.entities = TickWorld.ENTITIES;
    }

    /** A class histogram sums the live objects exactly, where the heap's use rounds large arrays up to regions. */
    private static long liveBytes() throws JMException {
        String histogram = (String) ManagementFactory.getPlatformMBeanServer()
                .invoke(
                        new ObjectName("com.sun.management:type=DiagnosticCommand"),
                        "gcClassHistogram",
                        new Object[] {new String[0]},
                        new String[] {String[].class.getName()});
        return histogram
                .lines()
                .filter(line -> !line.contains("jdk.internal.vm.Filler"))
                .map(line -> line.trim().split(" +", -1))
                .filter(columns -> columns[0].endsWith(":"))
                .mapToLong(columns -> Long.parseLong(columns[2]))
                .sum();
    }
}

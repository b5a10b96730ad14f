package dev.eces.bench;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** Times one workload and verifies it afterwards. A fork runs one workload, so the call to it costs nothing. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(2)
@Warmup(iterations = 8, time = 400, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 6, time = 400, timeUnit = TimeUnit.MILLISECONDS)
public abstract class Trial {
    private Workload workload;
    private long runs;

    protected final void start(Workload workload) {
        this.workload = workload;
        // Every world starts compacted and tenured, as it would be in a program that has run for a while.
        System.gc();
    }

    @Benchmark
    public void run() {
        workload.run();
        runs++;
    }

    @TearDown
    public void verify() {
        workload.verify(runs);
    }
}

package dev.eces.bench.keys;

import static dev.eces.bench.Workload.expect;

import dev.eces.core.Controller;
import dev.eces.core.Entity;
import dev.eces.core.Family;
import dev.eces.core.MapperSpace;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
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

/** Removes a random tree of a million entities in one commit: by its root where it is linked, and else by naming each. */
public final class TreeRemoval {
    private static final int ENTITIES = 1_000_000;

    private TreeRemoval() {}

    @State(Scope.Thread)
    @BenchmarkMode(Mode.SingleShotTime)
    @OutputTimeUnit(TimeUnit.NANOSECONDS)
    @Fork(
            value = 2,
            jvmArgs = {"-Xms1g", "-Xmx1g"})
    @Warmup(iterations = 3)
    @Measurement(iterations = 5)
    @OperationsPerInvocation(ENTITIES)
    public abstract static class Tree {
        private Controller controller;
        private List<Entity> named;

        final void grow(boolean linked) {
            controller = new Controller();
            Random random = new Random(1);
            List<Entity> entities = new ArrayList<>(List.of(controller.createEntity()));
            while (entities.size() < ENTITIES) {
                Entity parent = entities.get(random.nextInt(entities.size()));
                entities.add(controller.createEntity().add(linked ? new Kinds.Part(parent) : new Kinds.Plain(parent)));
            }
            named = linked ? List.of(entities.get(0)) : entities;
            System.gc();
        }

        @Benchmark
        public void run() {
            try (MapperSpace space = controller.startMapperSpace()) {
                named.forEach(controller::removeEntity);
            }
        }

        @TearDown(Level.Iteration)
        public void verify() {
            expect("Entities left", 0, controller.count(Family.all().get()));
        }
    }

    public static class WithLinks extends Tree {
        @Setup(Level.Iteration)
        public void setUp() {
            grow(true);
        }
    }

    public static class Without extends Tree {
        @Setup(Level.Iteration)
        public void setUp() {
            grow(false);
        }
    }
}

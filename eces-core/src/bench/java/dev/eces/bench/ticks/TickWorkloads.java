package dev.eces.bench.ticks;

import static dev.eces.bench.Workload.expect;
import static dev.eces.bench.ticks.TickWorld.BATCH;

import dev.eces.bench.Workload;
import java.util.Arrays;

/** The tick workloads, written once for every library. */
final class TickWorkloads {
    private TickWorkloads() {}

    static Workload moves(TickWorld world) {
        return new Workload() {
            @Override
            public void run() {
                world.move();
            }

            @Override
            public void verify(long runs) {
                expect("Entities", world.size, world.count());
                world.positions((x, y) -> expectMoved(runs, x, y));
            }
        };
    }

    /** The steps are whole numbers, which floats add exactly. */
    static void expectMoved(long ticks, float x, float y) {
        expect("x", (float) ticks * TickWorld.SPEED_X * TickWorld.DELTA, x);
        expect("y", (float) ticks * TickWorld.SPEED_Y * TickWorld.DELTA, y);
    }

    /** Replaces entities. A new one's x is the number of its run, which shows who is left at the end. */
    static Workload churn(TickWorld world) {
        return new Workload() {
            private final Spread batches = new Spread(world.size);
            private int generation;

            @Override
            public void run() {
                int[] batch = batches.next();
                float x = ++generation;
                world.inSystem(() -> {
                    for (int i : batch) {
                        world.remove(i);
                        world.add(i, x);
                    }
                });
            }

            @Override
            public void verify(long runs) {
                expect("Entities", world.size, world.count());
                long[] generations = new long[world.size];
                Spread again = new Spread(world.size);
                for (long run = 1; run <= runs; run++) {
                    for (int i : again.next()) {
                        generations[i] = run;
                    }
                }
                long[] sum = {0};
                world.positions((x, y) -> sum[0] += (long) x);
                expect(
                        "Sum of the generations alive",
                        Arrays.stream(generations).sum(),
                        sum[0]);
            }
        };
    }

    /** Tags in one tick and untags in the next, so that the family really gains and loses each entity. */
    static Workload tags(TickWorld world) {
        world.watchTag();
        return new Workload() {
            private final Spread batches = new Spread(world.size);
            private long gained;
            private long kept;

            @Override
            public void run() {
                int[] batch = batches.next();
                world.inSystem(() -> {
                    for (int i : batch) {
                        world.tag(i);
                    }
                });
                gained += world.tagged();
                world.inSystem(() -> {
                    for (int i : batch) {
                        world.untag(i);
                    }
                });
                kept += world.tagged();
            }

            @Override
            public void verify(long runs) {
                expect("Entities that the family gained", runs * BATCH, gained);
                expect("Entities that the family kept", 0, kept);
                expect("Entities", world.size, world.count());
            }
        };
    }
}

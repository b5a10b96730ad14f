package dev.eces.bench.events;

import static dev.eces.bench.Workload.expect;

import dev.eces.bench.Batches;
import dev.eces.bench.Workload;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/**
 * The event workloads, written once for both libraries with mappers. Each entity has a counter, and the one listener
 * counts in the component that it is given, so that two threads share no counter of the benchmark's making.
 */
abstract class EventWorld {
    /** The entities of an ordinary world, and those that one run visits in a world of any size. */
    static final int ENTITIES = 1_024;

    private final int size;

    EventWorld(int size) {
        this.size = size;
    }

    /** Adds one to the counter's value, through {@code updateComponent}. */
    abstract void update(int entity);

    /** Returns the counter's value, through {@code get}. */
    abstract long get(int entity);

    /** Attaches a new counter. */
    abstract void attach(int entity);

    /** Remembers the attached counter, so that an update needs no lookup. */
    abstract void keepCounter(int entity);

    /** Detaches the counter and returns the events heard for it, from its attach on. */
    abstract long detach(int entity);

    abstract void inOneSpace(Runnable body);

    abstract long heard(int entity);

    abstract boolean hasCounter(int entity);

    final EventWorld withCounters() {
        for (int i = 0; i < size; i++) {
            attach(i);
            keepCounter(i);
        }
        return this;
    }

    final Workload updates() {
        return updates(0, size);
    }

    final Workload updates(int first, int count) {
        return new Updates(first, count);
    }

    final Workload updatesInOneSpace() {
        return new Updates(0, size) {
            @Override
            public void run() {
                inOneSpace(super::run);
            }
        };
    }

    final Workload attachesAndDetaches() {
        return attachesAndDetaches(0, size);
    }

    final Workload attachesAndDetaches(int first, int count) {
        return new Workload() {
            private final Batches batches = new Batches(first, count, ENTITIES);
            private long heard;

            @Override
            public void run() {
                // Summed apart, since the field may share a cache line with another thread's.
                long heardNow = 0;
                for (int i = batches.next(), end = i + ENTITIES; i < end; i++) {
                    attach(i);
                    heardNow += detach(i);
                }
                heard += heardNow;
            }

            @Override
            public void verify(long runs) {
                expect("Events heard", 2 * runs * ENTITIES, heard);
                expect("Counters left", 0, sum(first, count, i -> hasCounter(i) ? 1 : 0));
            }
        };
    }

    final Workload gets() {
        IntStream.range(0, size).forEach(this::update);
        return new Workload() {
            private final Batches batches = new Batches(0, size, ENTITIES);
            private long read;

            @Override
            public void run() {
                for (int i = batches.next(), end = i + ENTITIES; i < end; i++) {
                    read += get(i);
                }
            }

            @Override
            public void verify(long runs) {
                expect("Sum of the values read", runs * ENTITIES, read);
            }
        };
    }

    private static long sum(int first, int count, IntToLongFunction term) {
        return IntStream.range(first, first + count).mapToLong(term).sum();
    }

    private class Updates implements Workload {
        private final int first;
        private final int count;
        private final Batches batches;

        Updates(int first, int count) {
            this.first = first;
            this.count = count;
            this.batches = new Batches(first, count, ENTITIES);
        }

        @Override
        public void run() {
            for (int i = batches.next(), end = i + ENTITIES; i < end; i++) {
                update(i);
            }
        }

        @Override
        public void verify(long runs) {
            expect("Jobs run", runs * ENTITIES, sum(first, count, EventWorld.this::get));
            expect(
                    "Events heard, attaches included",
                    runs * ENTITIES + count,
                    sum(first, count, EventWorld.this::heard));
        }
    }
}

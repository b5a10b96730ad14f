package dev.eces.bench.events;

import dev.eces.bench.Surroundings;
import dev.eces.bench.Trial;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Threads;
import org.openjdk.jmh.infra.ThreadParams;

/** {@link Update} on two threads, each on entities of its own. The time is that of one thread's operation. */
public final class TwoThreads {
    private TwoThreads() {}

    @State(Scope.Benchmark)
    public static class Shared {
        private EventWorld world;

        @Setup
        public void setUp(ThreadParams threads) {
            world = new OurEventWorld(threads.getThreadCount() * EventWorld.ENTITIES, Surroundings.NONE).withCounters();
        }
    }

    @Threads(2)
    @OperationsPerInvocation(EventWorld.ENTITIES)
    public static class Ours extends Trial {
        @Setup
        public void setUp(Shared shared, ThreadParams thread) {
            start(shared.world.updates(thread.getThreadIndex() * EventWorld.ENTITIES, EventWorld.ENTITIES));
        }
    }

    @Threads(2)
    @OperationsPerInvocation(EventWorld.ENTITIES)
    public static class Locks extends Trial {
        @Setup
        public void setUp() {
            start(new Floor());
        }
    }
}

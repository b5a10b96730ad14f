package dev.eces.bench.events;

import dev.eces.bench.GrownTrial;
import dev.eces.bench.Surroundings;
import dev.eces.bench.Trial;
import dev.eces.bench.Workload;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Threads;
import org.openjdk.jmh.infra.ThreadParams;

/** An attach and then a detach, each a commit of its own that the listener hears. */
public final class AttachDetach {
    private AttachDetach() {}

    @OperationsPerInvocation(EventWorld.ENTITIES)
    public static class Ours extends Trial {
        @Setup
        public void setUp() {
            start(OurEventWorld.ordinary().attachesAndDetaches());
        }
    }

    @OperationsPerInvocation(EventWorld.ENTITIES)
    public static class OursGrown extends GrownTrial {
        @Setup
        public void setUp() {
            start(OurEventWorld.grown().attachesAndDetaches());
        }
    }

    @OperationsPerInvocation(EventWorld.ENTITIES)
    public static class Eces extends Trial {
        @Setup
        public void setUp() {
            start(EcesEventWorld.ordinary().attachesAndDetaches());
        }
    }

    @OperationsPerInvocation(EventWorld.ENTITIES)
    public static class OursWatched extends Trial {
        @Setup
        public void setUp() {
            start(new OurEventWorld(EventWorld.ENTITIES, Surroundings.NONE)
                    .watched()
                    .attachesAndDetaches());
        }
    }

    @State(Scope.Benchmark)
    public static class Shared {
        private final OurEventWorld plain = new OurEventWorld(2 * EventWorld.ENTITIES, Surroundings.NONE);
        private final EventWorld watched = new OurEventWorld(2 * EventWorld.ENTITIES, Surroundings.NONE).watched();
    }

    private static Workload onOwnEntities(EventWorld world, ThreadParams thread) {
        return world.attachesAndDetaches(thread.getThreadIndex() * EventWorld.ENTITIES, EventWorld.ENTITIES);
    }

    @Threads(2)
    @OperationsPerInvocation(EventWorld.ENTITIES)
    public static class OursTwice extends Trial {
        @Setup
        public void setUp(Shared shared, ThreadParams thread) {
            start(onOwnEntities(shared.plain, thread));
        }
    }

    @Threads(2)
    @OperationsPerInvocation(EventWorld.ENTITIES)
    public static class OursWatchedTwice extends Trial {
        @Setup
        public void setUp(Shared shared, ThreadParams thread) {
            start(onOwnEntities(shared.watched, thread));
        }
    }
}

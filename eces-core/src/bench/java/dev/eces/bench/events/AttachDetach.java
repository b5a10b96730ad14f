package dev.eces.bench.events;

import dev.eces.bench.GrownTrial;
import dev.eces.bench.Trial;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Setup;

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
}

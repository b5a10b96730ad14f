package dev.eces.bench.ticks;

import dev.eces.bench.GrownTrial;
import dev.eces.bench.Trial;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Setup;

/** Removes one entity and adds a new one, inside a system, the settling included. */
public final class Churn {
    private Churn() {}

    @OperationsPerInvocation(TickWorld.BATCH)
    public static class Ours extends Trial {
        @Setup
        public void setUp() {
            start(TickWorkloads.churn(TickWorld.ordinary(OurWorld::new)));
        }
    }

    @OperationsPerInvocation(TickWorld.BATCH)
    public static class OursGrown extends GrownTrial {
        @Setup
        public void setUp() {
            start(TickWorkloads.churn(TickWorld.grown(OurWorld::new)));
        }
    }

    @OperationsPerInvocation(TickWorld.BATCH)
    public static class Dominion extends Trial {
        @Setup
        public void setUp() {
            start(TickWorkloads.churn(TickWorld.ordinary(DominionWorld::new)));
        }
    }

    @OperationsPerInvocation(TickWorld.BATCH)
    public static class Ashley extends Trial {
        @Setup
        public void setUp() {
            start(TickWorkloads.churn(TickWorld.ordinary(AshleyWorld::new)));
        }
    }

    @OperationsPerInvocation(TickWorld.BATCH)
    public static class Artemis extends Trial {
        @Setup
        public void setUp() {
            start(TickWorkloads.churn(TickWorld.ordinary(ArtemisWorld::new)));
        }
    }

    @OperationsPerInvocation(TickWorld.BATCH)
    @Fork(
            value = 2,
            jvmArgs = {"-Xms2g", "-Xmx2g", "-XX:-AlwaysPreTouch"})
    public static class ArtemisGrown extends Trial {
        @Setup
        public void setUp() {
            start(TickWorkloads.churn(TickWorld.grown(ArtemisWorld::new)));
        }
    }
}

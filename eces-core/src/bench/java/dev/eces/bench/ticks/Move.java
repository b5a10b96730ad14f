package dev.eces.bench.ticks;

import dev.eces.bench.GrownTrial;
import dev.eces.bench.Trial;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Setup;

/** Adds the velocity of one entity to its position, in a tick that moves them all. */
public final class Move {
    private Move() {}

    @OperationsPerInvocation(TickWorld.ENTITIES)
    public static class OursByIndex extends Trial {
        @Setup
        public void setUp() {
            start(TickWorkloads.moves(TickWorld.ordinary(OurWorld::new).with(new OurSystems.ByIndex())));
        }
    }

    @OperationsPerInvocation(TickWorld.GROWN)
    public static class OursByIndexGrown extends GrownTrial {
        @Setup
        public void setUp() {
            start(TickWorkloads.moves(TickWorld.grown(OurWorld::new).with(new OurSystems.ByIndex())));
        }
    }

    @OperationsPerInvocation(TickWorld.ENTITIES)
    public static class OursByForEach extends Trial {
        @Setup
        public void setUp() {
            start(TickWorkloads.moves(TickWorld.ordinary(OurWorld::new).with(new OurSystems.ByForEach())));
        }
    }

    @OperationsPerInvocation(TickWorld.GROWN)
    public static class OursByForEachGrown extends GrownTrial {
        @Setup
        public void setUp() {
            start(TickWorkloads.moves(TickWorld.grown(OurWorld::new).with(new OurSystems.ByForEach())));
        }
    }

    @OperationsPerInvocation(TickWorld.ENTITIES)
    public static class OursByMapper extends Trial {
        @Setup
        public void setUp() {
            start(TickWorkloads.moves(TickWorld.ordinary(OurWorld::new).with(new OurSystems.ByMapper())));
        }
    }

    @OperationsPerInvocation(TickWorld.GROWN)
    public static class OursByMapperGrown extends GrownTrial {
        @Setup
        public void setUp() {
            start(TickWorkloads.moves(TickWorld.grown(OurWorld::new).with(new OurSystems.ByMapper())));
        }
    }

    @OperationsPerInvocation(TickWorld.ENTITIES)
    public static class Arrays extends Trial {
        @Setup
        public void setUp() {
            start(new PlainArrays());
        }
    }

    @OperationsPerInvocation(TickWorld.ENTITIES)
    public static class Dominion extends Trial {
        @Setup
        public void setUp() {
            start(TickWorkloads.moves(TickWorld.ordinary(DominionWorld::new)));
        }
    }

    @OperationsPerInvocation(TickWorld.ENTITIES)
    public static class Ashley extends Trial {
        @Setup
        public void setUp() {
            start(TickWorkloads.moves(TickWorld.ordinary(AshleyWorld::new)));
        }
    }

    @OperationsPerInvocation(TickWorld.ENTITIES)
    public static class Artemis extends Trial {
        @Setup
        public void setUp() {
            start(TickWorkloads.moves(TickWorld.ordinary(ArtemisWorld::new)));
        }
    }

    @OperationsPerInvocation(TickWorld.GROWN)
    @Fork(
            value = 2,
            jvmArgs = {"-Xms2g", "-Xmx2g", "-XX:-AlwaysPreTouch"})
    public static class ArtemisGrown extends Trial {
        @Setup
        public void setUp() {
            start(TickWorkloads.moves(TickWorld.grown(ArtemisWorld::new)));
        }
    }
}

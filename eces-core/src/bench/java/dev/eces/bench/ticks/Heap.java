package dev.eces.bench.ticks;

import dev.eces.bench.Surroundings;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Setup;

/** The heap for an entity with a position and a velocity, alone and with 300 other types in use. */
public final class Heap {
    private Heap() {}

    public static class Ours extends Footprint {
        @Setup(Level.Iteration)
        public void setUp() {
            start(new OurWorld(TickWorld.ENTITIES, Surroundings.NONE));
        }
    }

    public static class OursManyTypes extends Footprint {
        @Setup(Level.Iteration)
        public void setUp() {
            start(new OurWorld(TickWorld.ENTITIES, Surroundings.OTHER_TYPES));
        }
    }

    public static class Artemis extends Footprint {
        @Setup(Level.Iteration)
        public void setUp() {
            start(new ArtemisWorld(TickWorld.ENTITIES, Surroundings.NONE));
        }
    }

    public static class ArtemisManyTypes extends Footprint {
        @Setup(Level.Iteration)
        public void setUp() {
            start(new ArtemisWorld(TickWorld.ENTITIES, Surroundings.OTHER_TYPES));
        }
    }

    public static class Dominion extends Footprint {
        @Setup(Level.Iteration)
        public void setUp() {
            start(new DominionWorld(TickWorld.ENTITIES, Surroundings.NONE));
        }
    }

    public static class DominionManyTypes extends Footprint {
        @Setup(Level.Iteration)
        public void setUp() {
            start(new DominionWorld(TickWorld.ENTITIES, Surroundings.OTHER_TYPES));
        }
    }

    public static class Eces extends Footprint {
        @Setup(Level.Iteration)
        public void setUp() {
            start(new EcesPopulation(TickWorld.ENTITIES, Surroundings.NONE));
        }
    }

    public static class EcesManyTypes extends Footprint {
        @Setup(Level.Iteration)
        public void setUp() {
            start(new EcesPopulation(TickWorld.ENTITIES, Surroundings.OTHER_TYPES));
        }
    }

    public static class Ashley extends Footprint {
        @Setup(Level.Iteration)
        public void setUp() {
            start(new AshleyWorld(TickWorld.ENTITIES, Surroundings.NONE));
        }
    }

    public static class AshleyManyTypes extends Footprint {
        @Setup(Level.Iteration)
        public void setUp() {
            start(new AshleyWorld(TickWorld.ENTITIES, Surroundings.OTHER_TYPES));
        }
    }
}

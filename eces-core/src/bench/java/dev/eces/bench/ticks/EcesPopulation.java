package dev.eces.bench.ticks;

import de.tum.ei.lkn.eces.core.Component;
import de.tum.ei.lkn.eces.core.Controller;
import de.tum.ei.lkn.eces.core.Entity;
import de.tum.ei.lkn.eces.core.Mapper;
import de.tum.ei.lkn.eces.core.MapperSpace;
import de.tum.ei.lkn.eces.core.RootSystem;
import de.tum.ei.lkn.eces.core.annotations.ComponentBelongsTo;
import dev.eces.bench.OtherTypes;
import dev.eces.bench.Surroundings;
import java.util.Arrays;
import org.apache.log4j.Level;
import org.apache.log4j.LogManager;

/** The original ECES, which has no ticks and no views: only its memory is measured. */
public final class EcesPopulation implements Population {
    private final Controller controller = new Controller();
    private final Entity[] entities;
    private final Mapper<Position> positions;
    private final Mapper<Velocity> velocities;

    @ComponentBelongsTo(system = Physics.class)
    static final class Position extends Component {
        float x;
        float y;
    }

    @ComponentBelongsTo(system = Physics.class)
    static final class Velocity extends Component {
        float x;
        float y;
    }

    /** An ECES entity has a slot for every type of each system that it uses, so the other types get their own. */
    @ComponentBelongsTo(system = Elsewhere.class)
    public static class Other extends Component {}

    static final class Physics extends RootSystem {}

    static final class Elsewhere extends RootSystem {}

    EcesPopulation(int size, Surroundings surroundings) {
        LogManager.getLoggerRepository().setThreshold(Level.OFF);
        for (Class<? extends Other> type : OtherTypes.extending(Other.class, surroundings.types)) {
            controller.<Other>getMapper(type).attachComponent(controller.createEntity(), OtherTypes.instanceOf(type));
        }
        entities = new Entity[size];
        positions = controller.getMapper(Position.class);
        velocities = controller.getMapper(Velocity.class);
    }

    @Override
    public void populate() {
        for (int from = 0; from < entities.length; from += TickWorld.BATCH) {
            try (MapperSpace space = controller.startMapperSpace()) {
                for (int i = from; i < from + TickWorld.BATCH; i++) {
                    entities[i] = controller.createEntity();
                    positions.attachComponent(entities[i], new Position());
                    velocities.attachComponent(entities[i], new Velocity());
                }
            }
        }
        // Its idle threads are no part of an entity.
        controller.close();
    }

    @Override
    public int count() {
        return (int) Arrays.stream(entities)
                .filter(entity -> positions.getOptimistic(entity) != null && velocities.getOptimistic(entity) != null)
                .count();
    }
}

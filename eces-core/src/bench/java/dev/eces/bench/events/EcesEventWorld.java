package dev.eces.bench.events;

import de.tum.ei.lkn.eces.core.Component;
import de.tum.ei.lkn.eces.core.ComponentStatus;
import de.tum.ei.lkn.eces.core.Controller;
import de.tum.ei.lkn.eces.core.Entity;
import de.tum.ei.lkn.eces.core.Mapper;
import de.tum.ei.lkn.eces.core.MapperSpace;
import de.tum.ei.lkn.eces.core.RootSystem;
import de.tum.ei.lkn.eces.core.annotations.ComponentBelongsTo;
import de.tum.ei.lkn.eces.core.annotations.ComponentStateIs;
import java.util.Arrays;
import org.apache.log4j.Level;
import org.apache.log4j.LogManager;

/** The original ECES, with its logging off. Its calls return once the listeners on its pool have finished. */
public final class EcesEventWorld extends EventWorld {
    private final Controller controller = new Controller();
    private final Mapper<Counter> mapper;
    private final Entity[] entities;
    private final Counter[] counters;

    @ComponentBelongsTo(system = Counting.class)
    public static final class Counter extends Component {
        long value;
        long heard;
    }

    public static final class Counting extends RootSystem {
        Counting(Controller controller) {
            super(controller);
        }

        @ComponentStateIs(State = ComponentStatus.Any)
        public void count(Counter counter) {
            counter.heard++;
        }
    }

    EcesEventWorld(int size) {
        super(size);
        LogManager.getLoggerRepository().setThreshold(Level.OFF);
        new Counting(controller);
        mapper = controller.getMapper(Counter.class);
        entities = new Entity[size];
        counters = new Counter[size];
        Arrays.setAll(entities, i -> controller.createEntity());
    }

    static EventWorld ordinary() {
        return new EcesEventWorld(ENTITIES);
    }

    @Override
    void update(int entity) {
        Counter counter = counters[entity];
        mapper.updateComponent(counter, () -> counter.value++);
    }

    @Override
    long get(int entity) {
        return mapper.get(entities[entity]).value;
    }

    @Override
    void attach(int entity) {
        mapper.attachComponent(entities[entity], new Counter());
    }

    @Override
    long detach(int entity) {
        return mapper.detachComponent(entities[entity]).heard;
    }

    @Override
    void keepCounter(int entity) {
        counters[entity] = mapper.getOptimistic(entities[entity]);
    }

    @Override
    void inOneSpace(Runnable body) {
        try (MapperSpace space = controller.startMapperSpace()) {
            body.run();
        }
    }

    @Override
    long heard(int entity) {
        return counters[entity].heard;
    }

    @Override
    boolean hasCounter(int entity) {
        return mapper.isIn(entities[entity]);
    }
}

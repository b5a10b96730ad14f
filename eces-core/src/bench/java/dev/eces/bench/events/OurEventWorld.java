package dev.eces.bench.events;

import dev.eces.bench.OurSurroundings;
import dev.eces.bench.Surroundings;
import dev.eces.core.Component;
import dev.eces.core.ComponentStatus;
import dev.eces.core.Controller;
import dev.eces.core.Entity;
import dev.eces.core.Family;
import dev.eces.core.Mapper;
import dev.eces.core.MapperSpace;
import dev.eces.core.RootSystem;
import dev.eces.core.annotations.ComponentStateIs;
import dev.eces.core.engine.Engine;
import java.util.Arrays;

/** Our controller, in its default configuration. */
public final class OurEventWorld extends EventWorld {
    private final Controller controller = new Controller();
    private final Mapper<Counter> mapper;
    private final Entity[] entities;
    private final Counter[] counters;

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

    OurEventWorld(int size, Surroundings surroundings) {
        super(size);
        if (surroundings != Surroundings.NONE) {
            OurSurroundings.addTo(new Engine(controller), surroundings);
        }
        new Counting(controller);
        mapper = controller.getMapper(Counter.class);
        entities = new Entity[size];
        counters = new Counter[size];
        Arrays.setAll(entities, i -> controller.createEntity());
    }

    /** Makes a family follow the counters, so that each attach and detach also changes its view. */
    EventWorld watched() {
        new Engine(controller).getEntitiesFor(Family.all(Counter.class).get());
        return this;
    }

    static EventWorld ordinary() {
        return new OurEventWorld(ENTITIES, Surroundings.NONE);
    }

    static EventWorld grown() {
        return new OurEventWorld(1_000_000, Surroundings.OTHER_LISTENERS);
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

package dev.eces.bench.keys;

import static dev.eces.bench.Workload.expect;

import dev.eces.bench.Trial;
import dev.eces.bench.Workload;
import dev.eces.core.Component;
import dev.eces.core.Controller;
import dev.eces.core.Entity;
import dev.eces.core.Mapper;
import java.util.function.BiFunction;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Setup;

/** A detach and then an attach, each a commit of its own, scattered over 100,000 entities that all have such a component. */
public final class IndexUpkeep {
    private static final int ENTITIES = 100_000;

    private IndexUpkeep() {}

    /** The factory gets a name of the entity's own, and an entity that about ten link to. */
    private static <C extends Component> Workload of(Class<C> type, BiFunction<String, Entity, C> factory) {
        Controller controller = new Controller();
        Mapper<C> mapper = controller.getMapper(type);
        Entity[] entities =
                Stream.generate(controller::createEntity).limit(ENTITIES).toArray(Entity[]::new);
        String[] names = IntStream.range(0, ENTITIES).mapToObj(Kinds::name).toArray(String[]::new);
        int[] order = Kinds.scattered(ENTITIES);
        IntConsumer attach =
                i -> mapper.attachComponent(entities[i], factory.apply(names[i], entities[order[i] / 10 * 10]));
        IntStream.range(0, ENTITIES).forEach(attach);
        return new Workload() {
            private long detached;

            @Override
            public void run() {
                for (int i : order) {
                    detached += mapper.detachComponent(entities[i]) == null ? 0 : 1;
                    attach.accept(i);
                }
            }

            @Override
            public void verify(long runs) {
                expect("Components detached", runs * ENTITIES, detached);
            }
        };
    }

    @OperationsPerInvocation(ENTITIES)
    public static class Without extends Trial {
        @Setup
        public void setUp() {
            start(of(Kinds.Plain.class, (name, target) -> new Kinds.Plain(name)));
        }
    }

    @OperationsPerInvocation(ENTITIES)
    public static class WithKey extends Trial {
        @Setup
        public void setUp() {
            start(of(Kinds.Keyed.class, (name, target) -> new Kinds.Keyed(name)));
        }
    }

    @OperationsPerInvocation(ENTITIES)
    public static class WithLink extends Trial {
        @Setup
        public void setUp() {
            start(of(Kinds.Part.class, (name, target) -> new Kinds.Part(target)));
        }
    }
}

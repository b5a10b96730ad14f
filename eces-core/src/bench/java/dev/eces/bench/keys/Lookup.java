package dev.eces.bench.keys;

import static dev.eces.bench.Workload.expect;

import dev.eces.bench.Trial;
import dev.eces.bench.Workload;
import dev.eces.core.Controller;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Setup;

/** Finds one of 100,000 components by a text that is equal to its key, but not the same object. */
public final class Lookup {
    private static final int KEYS = 100_000;

    private Lookup() {}

    private static Workload of(Function<String, Kinds.Keyed> lookup) {
        String[] wanted =
                Arrays.stream(Kinds.scattered(KEYS)).mapToObj(Kinds::name).toArray(String[]::new);
        return new Workload() {
            private long found;

            @Override
            public void run() {
                for (String name : wanted) {
                    found += lookup.apply(name) == null ? 0 : 1;
                }
            }

            @Override
            public void verify(long runs) {
                expect("Components found", runs * KEYS, found);
            }
        };
    }

    @OperationsPerInvocation(KEYS)
    public static class Ours extends Trial {
        @Setup
        public void setUp() {
            Controller controller = new Controller();
            for (int i = 0; i < KEYS; i++) {
                controller.createEntity().add(new Kinds.Keyed(Kinds.name(i)));
            }
            start(of(controller.getMapper(Kinds.Keyed.class).index("name", String.class)::get));
        }
    }

    @OperationsPerInvocation(KEYS)
    public static class Hashed extends Trial {
        @Setup
        public void setUp() {
            Map<String, Kinds.Keyed> map = new ConcurrentHashMap<>();
            for (int i = 0; i < KEYS; i++) {
                Kinds.Keyed keyed = new Kinds.Keyed(Kinds.name(i));
                map.put(keyed.name, keyed);
            }
            start(of(map::get));
        }
    }
}

package dev.eces.core.memory;

import static dev.eces.core.memory.Fixtures.WORLD;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.eces.core.Entity;
import dev.eces.core.LocalComponent;
import dev.eces.core.LocalMapper;
import dev.eces.core.memory.Fixtures.Payload;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.III_Result;
import org.openjdk.jcstress.infra.results.II_Result;

/** The first use of local data, from two threads at once. */
public final class LocalData {
    private static final LocalMapper<Payload> MINE = WORLD.getLocalMapper(LocalData.class, One.class);
    private static final LocalMapper<Payload> THEIRS = WORLD.getLocalMapper(Fixtures.class, One.class);

    private LocalData() {}

    public static final class One extends LocalComponent {
        @Override
        public Object init() {
            return new Payload(1);
        }
    }

    @JCStressTest
    @Outcome(id = "1, 1, 1", expect = ACCEPTABLE, desc = "Both got the same data, whole")
    @Outcome(expect = FORBIDDEN)
    @State
    public static class FirstUseYieldsOneWholeInstance {
        private final Entity entity = new Entity();
        private Payload first;
        private Payload second;

        @Actor
        public void first(III_Result result) {
            first = MINE.get(entity);
            result.r1 = first.value;
        }

        @Actor
        public void second(III_Result result) {
            second = MINE.get(entity);
            result.r2 = second.value;
        }

        @Arbiter
        public void compare(III_Result result) {
            result.r3 = first == second ? 1 : 0;
        }
    }

    @JCStressTest
    @Outcome(id = "2, 3", expect = ACCEPTABLE, desc = "Each owner kept its own data")
    @Outcome(expect = FORBIDDEN)
    @State
    public static class OwnersThatRaceLoseNothing {
        private final Entity entity = new Entity();

        @Actor
        public void mine() {
            MINE.get(entity).value = 2;
        }

        @Actor
        public void theirs() {
            THEIRS.get(entity).value = 3;
        }

        @Arbiter
        public void read(II_Result result) {
            result.r1 = MINE.get(entity).value;
            result.r2 = THEIRS.get(entity).value;
        }
    }
}

package dev.eces.core.memory;

import static dev.eces.core.memory.Fixtures.contentOf;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.eces.core.Component;
import dev.eces.core.Entity;
import dev.eces.core.engine.ComponentMapper;
import dev.eces.core.memory.Fixtures.Other;
import dev.eces.core.memory.Fixtures.Payload;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.II_Result;
import org.openjdk.jcstress.infra.results.I_Result;

/** A {@link ComponentMapper} reads while another thread changes the entity's table of components. */
public final class ComponentMapperReads {
    private static final ComponentMapper<Payload> PAYLOADS = ComponentMapper.getFor(Payload.class);

    private ComponentMapperReads() {}

    @JCStressTest
    @Outcome(
            id = {"-1", "1"},
            expect = ACCEPTABLE,
            desc = "Absent or whole")
    @Outcome(expect = FORBIDDEN)
    @State
    public static class AddedComponentIsSeenWhole {
        private final Entity entity = new Entity().add(new Other());

        @Actor
        public void add() {
            entity.add(new Payload(1));
        }

        @Actor
        public void read(I_Result result) {
            result.r1 = contentOf(PAYLOADS.get(entity));
        }
    }

    @JCStressTest
    @Outcome(id = "1, 1", expect = ACCEPTABLE, desc = "Found both times")
    @Outcome(expect = FORBIDDEN)
    @State
    public static class ComponentStaysWhileOthersComeAndGo {
        private final Entity entity = new Entity().add(new Other()).add(new Payload(1));

        /** More than an entity has room for at first. */
        @Actor
        public void crowd() {
            entity.add(new Component() {}).add(new Component() {}).add(new Component() {});
            entity.remove(Other.class);
        }

        @Actor
        public void read(II_Result result) {
            result.r1 = contentOf(PAYLOADS.get(entity));
            result.r2 = PAYLOADS.has(entity) ? 1 : 0;
        }
    }
}

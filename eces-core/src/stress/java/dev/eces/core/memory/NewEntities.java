package dev.eces.core.memory;

import static dev.eces.core.memory.Fixtures.ABSENT;
import static dev.eces.core.memory.Fixtures.ENGINE;
import static dev.eces.core.memory.Fixtures.PAYLOADS;
import static dev.eces.core.memory.Fixtures.WORLD;
import static dev.eces.core.memory.Fixtures.contentOf;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.eces.core.Entity;
import dev.eces.core.memory.Fixtures.Payload;
import dev.eces.core.spi.ControllerAccess;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.II_Result;

/** An entity that another thread is adding to the world. */
public final class NewEntities {
    private static final ControllerAccess ACCESS = ControllerAccess.of(WORLD);
    private static final AtomicLong LAST_LISTED = new AtomicLong(-1);

    private NewEntities() {}

    @JCStressTest
    @Outcome(
            id = {"-1, -1", "1, 1"},
            expect = ACCEPTABLE,
            desc = "Not alive yet, or with its id and its component")
    @Outcome(expect = FORBIDDEN)
    @State
    public static class EntityThatIsAliveIsWhole {
        private final Entity entity = new Entity();

        @Actor
        public void add() {
            ENGINE.addEntity(entity.add(new Payload(1)));
        }

        @Actor
        public void read(II_Result result) {
            describe(entity.isAlive() ? entity : null, result);
        }

        @Arbiter
        public void cleanUp() {
            WORLD.removeEntity(entity);
        }
    }

    @JCStressTest
    @Outcome(
            id = {"-1, -1", "1, 1"},
            expect = ACCEPTABLE,
            desc = "None is listed, or it has its id and its component")
    @Outcome(expect = FORBIDDEN)
    @State
    public static class EntityThatIsListedWithoutALockIsWhole {
        private Entity entity;

        @Actor
        public void add() {
            entity = new Entity().add(new Payload(1));
            ENGINE.addEntity(entity);
        }

        /** Looks at the newest entities, whichever race made them. */
        @Actor
        public void list(II_Result result) {
            List<Entity> page = ACCESS.entitiesAfter(LAST_LISTED.get(), Integer.MAX_VALUE, any -> true);
            Entity newest = page.isEmpty() ? null : page.get(page.size() - 1);
            describe(newest, result);
            if (newest != null) {
                LAST_LISTED.set(newest.getId());
            }
        }

        @Arbiter
        public void cleanUp() {
            WORLD.removeEntity(entity);
        }
    }

    private static void describe(Entity entity, II_Result result) {
        result.r1 = entity == null ? ABSENT : Boolean.compare(entity.getId() >= 0, false);
        result.r2 = entity == null ? ABSENT : contentOf(PAYLOADS.getOptimistic(entity));
    }
}

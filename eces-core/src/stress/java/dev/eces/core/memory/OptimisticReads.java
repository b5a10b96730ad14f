package dev.eces.core.memory;

import static dev.eces.core.memory.Fixtures.ABSENT;
import static dev.eces.core.memory.Fixtures.OTHERS;
import static dev.eces.core.memory.Fixtures.PAYLOADS;
import static dev.eces.core.memory.Fixtures.WORLD;
import static dev.eces.core.memory.Fixtures.contentOf;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.eces.core.Component;
import dev.eces.core.Entity;
import dev.eces.core.MapperSpace;
import dev.eces.core.memory.Fixtures.Other;
import dev.eces.core.memory.Fixtures.Payload;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.II_Result;

/** Reads through a mapper that take no lock. */
public final class OptimisticReads {

    private OptimisticReads() {}

    @JCStressTest
    @Outcome(
            id = {"-1, -1", "1, 1"},
            expect = ACCEPTABLE,
            desc = "Absent, or whole and pointing to its entity")
    @Outcome(expect = FORBIDDEN)
    @State
    public static class AttachedComponentIsSeenWhole {
        private final Entity entity = WORLD.createEntity();

        @Actor
        public void attach() {
            PAYLOADS.attachComponent(entity, new Payload(1));
        }

        @Actor
        public void read(II_Result result) {
            Payload found = PAYLOADS.getOptimistic(entity);
            result.r1 = contentOf(found);
            result.r2 = found == null ? ABSENT : Boolean.compare(found.getEntity() == entity, false);
        }

        @Arbiter
        public void cleanUp() {
            WORLD.removeEntity(entity);
        }
    }

    @JCStressTest
    @Outcome(
            id = {"1, 1", "1, 2", "2, 2"},
            expect = ACCEPTABLE,
            desc = "The old one, then the new one")
    @Outcome(expect = FORBIDDEN)
    @State
    public static class ReplacedComponentIsNeverMissingAndNeverComesBack {
        private final Entity entity = WORLD.createEntity().add(new Payload(1));

        @Actor
        public void replace() {
            try (MapperSpace space = WORLD.startMapperSpace()) {
                PAYLOADS.detachComponent(entity);
                PAYLOADS.attachComponent(entity, new Payload(2));
            }
        }

        @Actor
        public void read(II_Result result) {
            result.r1 = contentOf(PAYLOADS.getOptimistic(entity));
            result.r2 = contentOf(PAYLOADS.getOptimistic(entity));
        }

        @Arbiter
        public void cleanUp() {
            WORLD.removeEntity(entity);
        }
    }

    @JCStressTest
    @Outcome(id = "1, 1", expect = ACCEPTABLE, desc = "Its own, wherever that is kept")
    @Outcome(expect = FORBIDDEN)
    @State
    public static class ComponentThatCameAndWentStaysWithItsEntityThroughARemoval {
        private final Entity entity = withThirdThatCameAndWent(1);

        private static final class Filler extends Component {}

        private static Entity withThirdThatCameAndWent(int content) {
            Entity made =
                    WORLD.createEntity().add(new Other()).add(new Filler()).add(new Payload(0));
            made.remove(Payload.class);
            return made.add(new Payload(content));
        }

        @Actor
        public void giveThePlaceToAnother() {
            WORLD.removeEntity(entity);
            WORLD.removeEntity(withThirdThatCameAndWent(2));
        }

        @Actor
        public void read(II_Result result) {
            result.r1 = contentOf(PAYLOADS.getOptimistic(entity));
            result.r2 = contentOf(PAYLOADS.getOptimistic(entity));
        }
    }

    @JCStressTest
    @Outcome(
            id = {"0, 0", "0, 1", "1, 1"},
            expect = ACCEPTABLE,
            desc = "The commit came before, between or after")
    @Outcome(expect = FORBIDDEN)
    @State
    public static class LoneReadsThatSawOneAttachOfACommitSeeTheOther {
        private final Entity entity = WORLD.createEntity();

        @Actor
        public void attachBoth() {
            try (MapperSpace space = WORLD.startMapperSpace()) {
                OTHERS.attachComponent(entity, new Other());
                PAYLOADS.attachComponent(entity, new Payload(1));
            }
        }

        @Actor
        public void read(II_Result result) {
            result.r1 = OTHERS.get(entity) == null ? 0 : 1;
            result.r2 = PAYLOADS.isIn(entity) ? 1 : 0;
        }

        @Arbiter
        public void cleanUp() {
            WORLD.removeEntity(entity);
        }
    }
}

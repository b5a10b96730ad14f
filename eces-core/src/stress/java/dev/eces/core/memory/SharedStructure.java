package dev.eces.core.memory;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.eces.core.Component;
import dev.eces.core.Controller;
import dev.eces.core.Entity;
import dev.eces.core.Mapper;
import dev.eces.core.MapperSpace;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.I_Result;

/** An attach that shares the structure lock, beside a space that needs the lock to itself. Both want the same field. */
@JCStressTest
@Outcome(id = "2", expect = ACCEPTABLE, desc = "The entity has both components")
@Outcome(expect = FORBIDDEN)
@State
public class SharedStructure {
    private static final Controller WORLD = new Controller();
    private static final Mapper<Hat> HATS = WORLD.getMapper(Hat.class);
    private static final Mapper<Coat> COATS = WORLD.getMapper(Coat.class);

    private final Entity entity = WORLD.createEntity();

    static final class Hat extends Component {}

    static final class Coat extends Component {}

    /** The first rounds make the lock shared again. */
    @Actor
    public void alone() {
        for (int i = 0; i < 3; i++) {
            HATS.attachComponent(entity, new Hat());
            HATS.detachComponent(entity);
        }
        HATS.attachComponent(entity, new Hat());
    }

    @Actor
    public void inASpace() {
        try (MapperSpace space = WORLD.startMapperSpace()) {
            COATS.attachComponent(entity, new Coat());
        }
    }

    @Arbiter
    public void count(I_Result result) {
        result.r1 = entity.getComponents().size();
        WORLD.removeEntity(entity);
    }
}

package dev.eces.core.contract.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.eces.core.Component;
import dev.eces.core.Entity;
import dev.eces.core.Family;
import dev.eces.core.engine.Engine;
import dev.eces.core.engine.EntitySystem;
import dev.eces.core.engine.IntervalIteratingSystem;
import dev.eces.core.engine.IteratingSystem;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

/** An update that is called by hand begins while another thread has the world, and goes on after that has left. */
class UpdateBesideATurnTest {
    private static final Family MARKED = Family.all(Mark.class).get();

    private final Engine engine = new Engine();
    private final List<Entity> visited = new ArrayList<>();
    private final CompletableFuture<Boolean> loopBegun = new CompletableFuture<>();
    private CompletableFuture<Void> turn;

    static final class Mark extends Component {}

    @Test
    void anIteratingSystemVisitsEachEntityOnce() {
        assertVisitsEachOnce(new IteratingSystem(MARKED) {
            @Override
            protected void processEntity(Entity entity, float deltaTime) {
                removeAfterTheTurn(entity);
            }
        });
    }

    @Test
    void anIntervalSystemVisitsEachEntityOnce() {
        assertVisitsEachOnce(new IntervalIteratingSystem(MARKED, 1) {
            @Override
            protected void processEntity(Entity entity) {
                removeAfterTheTurn(entity);
            }
        });
    }

    private void removeAfterTheTurn(Entity entity) {
        loopBegun.complete(true);
        turn.join();
        visited.add(entity);
        engine.removeEntity(entity);
    }

    private void assertVisitsEachOnce(EntitySystem system) {
        List<Entity> all = new ArrayList<>();
        for (int i = 0; i < 6; i++) {
            all.add(engine.getController().createEntity().add(new Mark()));
        }
        engine.addSystem(system);
        // Makes the view now, since that would wait for the turn.
        assertThat(engine.getEntitiesFor(MARKED)).hasSameSizeAs(all);
        CompletableFuture<Boolean> turnBegun = new CompletableFuture<>();
        turn = CompletableFuture.runAsync(() -> engine.exclusively(() -> {
            turnBegun.complete(true);
            loopBegun.join();
        }));
        turnBegun.join();

        system.update(1);

        assertThat(visited).containsExactlyInAnyOrderElementsOf(all);
    }
}

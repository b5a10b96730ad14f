package dev.eces.bench.ticks;

import static dev.eces.bench.Workload.expect;

import dev.eces.bench.Surroundings;
import dev.eces.bench.Workload;
import dev.eces.bench.ticks.OurSystems.Position;
import dev.eces.bench.ticks.OurSystems.Velocity;
import java.util.function.BiConsumer;

/** A step heavy enough to be worth splitting: a million bodies pulled toward the origin. */
final class Orbits implements Workload {
    private static final int SUBSTEPS = 4;

    private final boolean parallel;
    private final OurWorld world = TickWorld.warmed(OurWorld::new, TickWorld.GROWN, Surroundings.NONE);

    Orbits(boolean parallel) {
        this.parallel = parallel;
        // Three other actions come first on this path too. They undo one another.
        for (int i = 0; i < 3; i++) {
            forEach((position, velocity) -> position.x += 1);
            forEach((position, velocity) -> position.x += 2);
            forEach((position, velocity) -> position.x -= 3);
        }
    }

    private static void step(Position position, Velocity velocity) {
        float delta = TickWorld.DELTA / SUBSTEPS;
        for (int i = 0; i < SUBSTEPS; i++) {
            float distance = (float) Math.sqrt(position.x * position.x + position.y * position.y + 1);
            float pull = delta / (distance * distance * distance);
            velocity.x -= position.x * pull;
            velocity.y -= position.y * pull;
            position.x += velocity.x * delta;
            position.y += velocity.y * delta;
        }
    }

    private void forEach(BiConsumer<Position, Velocity> action) {
        world.inSystem(() -> {
            if (parallel) {
                world.bodies.parallelForEach(action);
            } else {
                world.bodies.forEach(action);
            }
        });
    }

    @Override
    public void run() {
        forEach(Orbits::step);
    }

    @Override
    public void verify(long runs) {
        Position expected = new Position();
        Velocity velocity = new Velocity();
        for (long i = 0; i < runs; i++) {
            step(expected, velocity);
        }
        expect("Entities", world.size, world.count());
        world.positions((x, y) -> {
            expect("x", expected.x, x);
            expect("y", expected.y, y);
        });
    }
}

package dev.eces.bench.ticks;

import dev.eces.bench.Workload;

/** Moves plain objects in two arrays: what a loop costs with no library at all. */
final class PlainArrays implements Workload {
    private final Position[] positions = new Position[TickWorld.ENTITIES];
    private final Velocity[] velocities = new Velocity[TickWorld.ENTITIES];

    static final class Position {
        float x;
        float y;
    }

    static final class Velocity {
        float x = TickWorld.SPEED_X;
        float y = TickWorld.SPEED_Y;
    }

    PlainArrays() {
        for (int i = 0; i < positions.length; i++) {
            positions[i] = new Position();
            velocities[i] = new Velocity();
        }
    }

    @Override
    public void run() {
        for (int i = 0; i < positions.length; i++) {
            Position position = positions[i];
            Velocity velocity = velocities[i];
            position.x += velocity.x * TickWorld.DELTA;
            position.y += velocity.y * TickWorld.DELTA;
        }
    }

    @Override
    public void verify(long runs) {
        for (Position position : positions) {
            TickWorkloads.expectMoved(runs, position.x, position.y);
        }
    }
}

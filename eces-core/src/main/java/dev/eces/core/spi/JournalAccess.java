package dev.eces.core.spi;

import dev.eces.core.Controller;
import dev.eces.core.internal.session.Restoration;
import dev.eces.core.internal.session.Sweep;
import dev.eces.core.internal.session.World;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The world as its keeper sees it. */
final class JournalAccess implements Journal {
    private final World world;

    JournalAccess(Controller controller, Keeper keeper, Keeper.Contents contents) {
        this.world = World.of(controller);
        Restoration.run(world.session(), keeper, contents);
    }

    @Override
    public void resumeCalls() {
        world.replays.resumeHere();
    }

    @Override
    public @Nullable Runnable confirm(long number) {
        return world.log.gates.confirm(number);
    }

    @Override
    public void abandon() {
        world.log.gates.abandon();
    }

    @Override
    public long turns() {
        return world.log.turns();
    }

    @Override
    public void requireOutside() {
        Sweep.requireOutside(world.session());
    }

    @Override
    public long sweep(long fromEntity, Duration atMost) {
        return Sweep.run(world.session(), fromEntity, TimeUnit.NANOSECONDS.convert(atMost));
    }
}

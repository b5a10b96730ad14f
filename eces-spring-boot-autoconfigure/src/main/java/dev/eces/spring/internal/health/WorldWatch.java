package dev.eces.spring.internal.health;

import dev.eces.core.Controller;
import dev.eces.core.spi.ControllerAccess;
import dev.eces.core.spi.Occupancy;
import dev.eces.spring.internal.TypeNames;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether one world is stuck, and warns of who holds it up. It only looks, a few times a second, so it takes none
 * of the world's locks and costs the world's own threads nothing. Thread-safe.
 */
public final class WorldWatch implements HealthCheck, AutoCloseable {
    private static final long WARN_AFTER = TimeUnit.SECONDS.toNanos(1);
    private static final String FAILING = "failing";

    private final ControllerAccess world;
    private final String label;
    private final LongSupplier clock;
    private final long timeout;
    private final StallWarnings warnings = new StallWarnings();
    private final AtomicReference<Look> latest = new AtomicReference<>(new Look(0, null, null));

    private record Look(
            long time, @Nullable Stall hold, @Nullable Stall tickWait) {
        /** Returns the one that has lasted longer. */
        @Nullable
        Stall worst() {
            if (tickWait == null || tickWait.isOver()) {
                return hold == null || hold.isOver() ? null : hold;
            }
            return hold == null || hold.isOver() || tickWait.since() - hold.since() < 0 ? tickWait : hold;
        }
    }

    WorldWatch(Controller controller, @Nullable String name, LongSupplier clock) {
        this.world = ControllerAccess.of(controller);
        this.label = name == null ? "the world" : "world '" + name + "'";
        this.clock = clock;
        this.timeout = TimeUnit.NANOSECONDS.convert(world.lockTimeout());
    }

    /**
     * Watches a world until the watch is closed or no longer referred to. All watches share one thread.
     *
     * @param name what messages call the world; null for a context's own
     */
    public static WorldWatch start(Controller controller, @Nullable String name) {
        WorldWatch watch = new WorldWatch(controller, name, System::nanoTime);
        Watchdog.SHARED.add(watch);
        return watch;
    }

    @Override
    public Verdict check() {
        Look look = look();
        Stall stall = look.worst();
        Map<String, Object> details = new LinkedHashMap<>();
        boolean up = true;
        if (stall != null) {
            up = look.time - stall.since() <= timeout;
            if (!up) {
                details.put("problem", stall.problem(label, look.time));
            }
            details.put("holder", stall.holder());
        }
        details.put(FAILING, failing());
        details.put("asyncQueue", world.queuedAsyncCalls());
        return new Verdict(up, details);
    }

    static boolean namesAFailure(Verdict verdict) {
        return !List.of().equals(verdict.details().get(FAILING));
    }

    @Override
    public void close() {
        Watchdog.SHARED.remove(this);
    }

    /** For the watchdog's thread. */
    void patrol() {
        Look look = look();
        // A long turn that is no system's, such as the store's restoring, is in nobody's way until a tick waits for it.
        Stall stall = look.tickWait != null && !look.tickWait.isOver() ? look.tickWait : look.worst();
        if (stall == null) {
            return;
        }
        long age = look.time - stall.since();
        boolean stuck = age > timeout;
        if (stuck || (age >= WARN_AFTER && (!stall.hold() || stall.system() != null))) {
            warnings.warn(stall, stall.problem(label, look.time), stuck);
        }
    }

    private Look look() {
        return latest.updateAndGet(before -> {
            Occupancy now = world.occupancy();
            long time = clock.getAsLong();
            return new Look(time, Stall.ofHold(before.hold, now, time), Stall.ofWait(before.tickWait, now, time));
        });
    }

    private List<String> failing() {
        return Stream.concat(
                        world.failingSystems().stream().map(TypeNames::simpleName),
                        world.failingListeners().stream().map(TypeNames::ofListener))
                .distinct()
                .toList();
    }
}

package dev.eces.spring.internal.health;

import dev.eces.core.spi.Occupancy;
import dev.eces.spring.internal.TypeNames;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One unbroken hold of a world, or wait of its ticks, as a series of looks has seen it. It is timed from the first look,
 * so it never seems longer than it is.
 *
 * @param number tells it from the next one of its kind
 * @param holders empty once all have left whom a tick gave up on
 * @param counted whether it has been counted against its culprit; like {@code logged}, shared by all looks at it
 */
record Stall(
        boolean hold,
        long number,
        long since,
        @Nullable Class<?> system,
        List<Thread> holders,
        AtomicBoolean counted,
        AtomicBoolean logged) {

    static final int MOST_NAMED = 5;

    /** Returns the hold that goes on or begins, if the world is held. */
    static @Nullable Stall ofHold(@Nullable Stall before, Occupancy now, long time) {
        return now.isExclusive() ? next(before, true, now.turn(), time, now.system(), now.holders()) : null;
    }

    /** A tick gives up after the lock timeout and the next one asks again, so a wait lasts until one of them is served. */
    static @Nullable Stall ofWait(@Nullable Stall before, Occupancy now, long time) {
        long number = now.turnsOfTicks();
        return switch (now.tick()) {
            case SERVED -> null;
            case WAITING ->
                next(before != null && before.isOver() ? null : before, false, number, time, null, now.holders());
            // No further tick may come, so it also ends when those have left who kept the last one out.
            case GAVE_UP -> {
                List<Thread> left = before == null || before.number != number
                        ? now.holders()
                        : now.holders().stream()
                                .filter(before.holders::contains)
                                .toList();
                yield next(before, false, number, time, null, left);
            }
        };
    }

    private static Stall next(
            @Nullable Stall before,
            boolean hold,
            long number,
            long time,
            @Nullable Class<?> system,
            List<Thread> holders) {
        return before != null && before.number == number
                ? new Stall(hold, number, before.since, system, holders, before.counted, before.logged)
                : new Stall(hold, number, time, system, holders, new AtomicBoolean(), new AtomicBoolean());
    }

    boolean isOver() {
        return holders.isEmpty();
    }

    /** Says what is wrong, about a world such as "the world" or "world 'north'". */
    String problem(String world, long time) {
        long millis = TimeUnit.NANOSECONDS.toMillis(time - since);
        return hold
                ? Character.toUpperCase(world.charAt(0)) + world.substring(1) + " has been held for " + millis + " ms"
                : "The tick has waited " + millis + " ms for " + world;
    }

    String holder() {
        String threads = holders.stream().limit(MOST_NAMED).map(Stall::name).collect(Collectors.joining(", "));
        return (system == null ? "" : "system " + TypeNames.simpleName(system) + " on ")
                + threads
                + (holders.size() > MOST_NAMED ? " and " + (holders.size() - MOST_NAMED) + " more" : "");
    }

    static String name(Thread thread) {
        return "thread '" + (thread.getName().isEmpty() ? thread : thread.getName()) + "'";
    }
}

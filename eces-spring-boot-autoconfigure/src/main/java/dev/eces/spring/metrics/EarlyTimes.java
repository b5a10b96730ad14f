package dev.eces.spring.metrics;

import java.util.HashMap;
import java.util.Map;
import java.util.function.LongConsumer;
import java.util.stream.LongStream;

/**
 * The times that a timer measured before it had a registry. The first are kept as they are. Past that, to bound the
 * memory, times within 1% of each other are counted under the longest of them, so every time given out was measured.
 * Not thread-safe.
 */
final class EarlyTimes {
    private static final int MOST_EXACT = 65_536;
    private static final int SIGNIFICANT_BITS = 8;

    private final LongStream.Builder exact = LongStream.builder();
    private final Map<Long, Group> groups = new HashMap<>();
    private int exactCount;

    private static final class Group {
        long longest;
        long count;
    }

    void add(long nanos) {
        if (exactCount < MOST_EXACT) {
            exact.add(nanos);
            exactCount++;
            return;
        }
        int dropped = Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(nanos) - SIGNIFICANT_BITS);
        Group group = groups.computeIfAbsent((nanos >> dropped) << dropped, key -> new Group());
        group.longest = Math.max(group.longest, nanos);
        group.count++;
    }

    /** Gives out the times, which can be done once. */
    void replay(LongConsumer timer) {
        exact.build().forEach(timer);
        for (Group group : groups.values()) {
            for (long i = 0; i < group.count; i++) {
                timer.accept(group.longest);
            }
        }
    }
}

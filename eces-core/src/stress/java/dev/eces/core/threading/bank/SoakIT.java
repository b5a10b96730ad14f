package dev.eces.core.threading.bank;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;

/** Runs the {@link Bank} for {@code soak.seconds}, from {@code soak.seed}, and watches its progress and its heap. */
class SoakIT {
    private static final int TELLERS = 8;
    private static final int ACCOUNTS = 16;
    private static final long MEGABYTE = 1 << 20;
    private static final int HEAP_SAMPLES = 10;

    private final int seconds = Integer.getInteger("soak.seconds", 600);
    private final long seed = Long.getLong("soak.seed", 1);

    @Test
    void everyPromiseHoldsForTheWholeRun() {
        assertThat(Runtime.getRuntime().maxMemory()).as("the heap's limit").isLessThanOrEqualTo(256 * MEGABYTE);
        assertThat(seconds).as("soak.seconds").isGreaterThanOrEqualTo(HEAP_SAMPLES);

        Assertions.assertTimeoutPreemptively(
                Duration.ofSeconds(seconds).multipliedBy(2).plusMinutes(1), this::soak);
    }

    private void soak() throws InterruptedException {
        System.out.printf("Soak of %d s with seed %d%n", seconds, seed);
        try (Bank bank = new Bank(seed, ACCOUNTS)) {
            bank.open(Thread::new, TELLERS, Long.MAX_VALUE);
            List<Long> heap = new ArrayList<>();
            long fewestSteps = Long.MAX_VALUE;
            for (int second = 1; second <= seconds; second++) {
                fewestSteps = Math.min(fewestSteps, watchOneSecond(bank, second));
                if (second % (seconds / HEAP_SAMPLES) == 0) {
                    heap.add(liveHeap());
                    System.out.printf("%4d s: %,d bytes live%n", second, heap.get(heap.size() - 1));
                }
            }
            bank.stopTellers();
            bank.assertBooksAreExact();

            System.out.printf(
                    "Steps: %s%nFewest steps of a thread in a second: %d%n",
                    new TreeMap<>(bank.progress()), fewestSteps);
            assertThat(Collections.max(heap) - heap.get(0))
                    .as("growth of the live heap after the first tenth of the run: %s", heap)
                    .isLessThan(MEGABYTE);
        }
    }

    /** Returns the fewest steps that any thread finished. */
    private static long watchOneSecond(Bank bank, int second) throws InterruptedException {
        Map<String, Long> before = bank.progress();
        TimeUnit.SECONDS.sleep(1);
        Map<String, Long> steps = bank.progress();
        steps.replaceAll((thread, count) -> count - before.get(thread));

        bank.findings.assertNone();
        assertThat(steps).as("steps of each thread in second %d", second).doesNotContainValue(0L);
        return Collections.min(steps.values());
    }

    /** Reads what the collection left, since the threads allocate again as soon as it ends. */
    private static long liveHeap() {
        System.gc();
        return ManagementFactory.getMemoryPoolMXBeans().stream()
                .filter(pool -> pool.getType() == MemoryType.HEAP)
                .mapToLong(pool -> pool.getCollectionUsage().getUsed())
                .sum();
    }
}

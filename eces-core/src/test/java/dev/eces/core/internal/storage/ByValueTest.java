package dev.eces.core.internal.storage;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class ByValueTest {
    private record Key(int number, int hash, AtomicLong comparisons) implements Comparable<Key> {
        @Override
        public int hashCode() {
            return hash;
        }

        @Override
        public boolean equals(Object other) {
            comparisons.incrementAndGet();
            return other instanceof Key key && key.number == number;
        }

        @Override
        public int compareTo(Key other) {
            comparisons.incrementAndGet();
            return Integer.compare(number, other.number);
        }
    }

    private final AtomicLong comparisons = new AtomicLong();

    @Property(seed = "1", tries = 20)
    void actsAsAMapWhileItGrowsAndShrinks(@ForAll long seed, @ForAll @IntRange(min = 1, max = 3) int keysToAHash) {
        Random random = new Random(seed);
        ByValue map = new ByValue();
        Map<Object, Object> model = new HashMap<>();
        for (int addingPercent : new int[] {90, 50, 0, 70}) {
            for (int step = 0; step < 2000; step++) {
                int number = random.nextInt(300);
                Key key = new Key(number, number / keysToAHash, comparisons);
                if (random.nextInt(100) >= addingPercent) {
                    assertThat(map.remove(key)).isEqualTo(model.remove(key));
                } else if (random.nextBoolean() && model.replace(key, step) != null) {
                    map.replace(key, step);
                } else {
                    assertThat(map.putIfAbsent(key, step)).isEqualTo(model.putIfAbsent(key, step));
                }
                assertThat(map.get(key)).isEqualTo(model.get(key));
            }
            Map<Object, Object> content = new HashMap<>();
            map.forEach((key, value) -> assertThat(content.put(key, value)).isNull());
            assertThat(content).isEqualTo(model);
            model.forEach((key, value) -> assertThat(map.get(key)).isEqualTo(value));
        }
    }

    @Test
    void keysThatAllCollideAreNotComparedWithEachOther() {
        int keys = 10_000;
        ByValue map = new ByValue();

        for (int i = 0; i < keys; i++) {
            map.putIfAbsent(new Key(i, 7, comparisons), i);
        }

        assertThat(map.get(new Key(keys - 1, 7, comparisons))).isEqualTo(keys - 1);
        assertThat(comparisons.get()).isLessThan(100L * keys);
    }
}

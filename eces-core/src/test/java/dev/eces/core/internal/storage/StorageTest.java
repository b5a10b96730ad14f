package dev.eces.core.internal.storage;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;

/** Plays random operations on each structure and on the JDK collection that it stands in for. */
@PropertyDefaults(tries = 30)
class StorageTest {
    private static final int STEPS = 1500;

    private record Numbered(int number) implements SlotTable.Slot {
        @Override
        public boolean holds(Object value) {
            return equals(value);
        }
    }

    @Property(seed = "1")
    void directoryActsAsASortedMap(@ForAll long seed) {
        Random random = new Random(seed);
        IdDirectory<Long> directory = new IdDirectory<>();
        TreeMap<Long, Long> model = new TreeMap<>();
        long highest = 0;
        for (int i = 0; i < STEPS; i++) {
            highest += random.nextInt(50) == 0 ? 1L << random.nextInt(40) : 1;
            long somewhere = random.nextLong(highest + 1);
            Long present = model.ceilingKey(somewhere);
            if (present != null && random.nextBoolean()) {
                directory.remove(present);
                model.remove(present);
                assertThat(directory.get(present)).isNull();
            } else {
                long id = random.nextInt(4) == 0 ? somewhere : highest;
                if (model.put(id, id) == null) {
                    directory.put(id, id);
                }
            }
            List<Long> page = new ArrayList<>();
            directory.visitFrom(somewhere, value -> page.add(value) && page.size() < 5);
            assertThat(page)
                    .isEqualTo(
                            model.tailMap(somewhere).values().stream().limit(5).toList());
        }
        model.forEach((id, value) -> assertThat(directory.get(id)).isEqualTo(value));
        assertThat(directory.get(-1)).isNull();
        assertThat(directory.get(Long.MAX_VALUE)).isNull();
    }

    @Property(seed = "2")
    void slotTableActsAsAMapEvenWhenNumbersCollide(@ForAll long seed) {
        Random random = new Random(seed);
        int stride = 1 << random.nextInt(5);
        Object[] table = null;
        Map<Numbered, Object> model = new HashMap<>();
        for (int i = 0; i < STEPS; i++) {
            Numbered slot = new Numbered(random.nextInt(40) * stride);
            Object present = model.remove(slot);
            assertThat(SlotTable.get(table, slot)).isSameAs(present);
            Object next = present == null || random.nextBoolean() ? slot : null;
            if (present == null) {
                table = SlotTable.add(table, slot, next, value -> (Numbered) value);
            } else {
                SlotTable.replace(table, slot, present, next);
            }
            if (next != null) {
                model.put(slot, next);
            }
            assertThat(SlotTable.count(table)).isEqualTo(model.size());
        }
    }

    @Property(seed = "3")
    void identityListFindsItsOwnObjectsAndNoEqualOnes(@ForAll long seed) {
        Random random = new Random(seed);
        IdentityList<Numbered> list = new IdentityList<>();
        List<Numbered> model = new ArrayList<>();
        for (int i = 0; i < STEPS; i++) {
            int choice = random.nextInt(100);
            if (choice == 0) {
                list.clear();
                model.clear();
            } else if (choice < 25 && !model.isEmpty()) {
                Numbered last = model.remove(model.size() - 1);
                assertThat(list.removeLast()).isSameAs(last);
                assertThat(list.contains(last)).isFalse();
            } else if (choice < 40 && !model.isEmpty()) {
                assertThat(list.contains(model.get(random.nextInt(model.size()))))
                        .isTrue();
                assertThat(list.contains(new Numbered(0))).isFalse();
            } else {
                model.add(new Numbered(0));
                list.add(model.get(model.size() - 1));
            }
            assertThat(list.size()).isEqualTo(model.size());
        }
    }

    @Property(seed = "4")
    void taggedFifoKeepsEachTagWithItsItem(@ForAll long seed) {
        Random random = new Random(seed);
        TaggedFifo<Integer> fifo = new TaggedFifo<>();
        ArrayDeque<Integer> model = new ArrayDeque<>();
        for (int i = 0; i < STEPS; i++) {
            if (model.isEmpty() || random.nextInt(100) < 52) {
                fifo.add(i, -i);
                model.add(i);
            } else {
                assertThat(fifo.nextTag()).isEqualTo(-model.element());
                assertThat(fifo.remove()).isEqualTo(model.remove());
            }
            assertThat(fifo.isEmpty()).isEqualTo(model.isEmpty());
        }
        assertThat(fifo.toList()).containsExactlyElementsOf(model);
    }
}

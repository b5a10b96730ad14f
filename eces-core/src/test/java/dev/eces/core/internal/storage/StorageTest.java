package dev.eces.core.internal.storage;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;

/** Plays random operations on each structure and on the JDK collection that it stands in for. */
@PropertyDefaults(tries = 30)
class StorageTest {
    private static final int STEPS = 1500;

    private record Numbered(int number) implements Slot {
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
    void slotsActAsAMapEvenWhenNumbersCollide(@ForAll long seed) {
        Random random = new Random(seed);
        int stride = 1 << random.nextInt(5);
        Slotted holder = new Slotted() {};
        Map<Numbered, Object> model = new HashMap<>();
        for (int i = 0; i < STEPS; i++) {
            Numbered slot = new Numbered(random.nextInt(40) * stride);
            Object present = model.remove(slot);
            assertThat(Slots.get(holder, slot)).isSameAs(present);
            Object next = present == null || random.nextBoolean() ? slot : null;
            if (present == null) {
                Slots.add(holder, slot, next, value -> (Numbered) value);
            } else {
                Slots.replace(holder, slot, present, next);
            }
            if (next != null) {
                model.put(slot, next);
            }
            assertThat(Slots.count(holder)).isEqualTo(model.size());
            assertThat(Set.copyOf(Slots.values(holder, Numbered.class))).isEqualTo(model.keySet());
        }
    }

    @Property(seed = "6")
    void holdersKeepTheirOwnValuesWhilePlacesAndShelvesChangeHands(@ForAll long seed) {
        Random random = new Random(seed);
        Places places = new Places();
        Map<Slotted, Map<Numbered, Object>> model = new LinkedHashMap<>();
        IntStream.range(0, 12).forEach(i -> model.put(new Slotted() {}, new HashMap<>()));
        List<Slotted> holders = List.copyOf(model.keySet());
        for (int i = 0; i < STEPS; i++) {
            Slotted holder = holders.get(random.nextInt(holders.size()));
            Numbered slot = new Numbered(random.nextInt(i < STEPS / 2 ? 3 : 5));
            if (Places.of(holder) == Places.NONE) {
                places.assign(holder);
            } else if (random.nextInt(30) == 0) {
                places.vacate(holder);
                places.takeBack(holder);
            } else if (model.get(holder).putIfAbsent(slot, slot) == null) {
                Slots.add(holder, slot, slot, value -> (Numbered) value);
            } else {
                Slots.replace(holder, slot, model.get(holder).remove(slot), null);
                places.valueLeft(holder);
            }
            model.forEach((each, values) -> assertThat(Slots.get(each, slot)).isSameAs(values.get(slot)));
        }
        assertThat(holders).anyMatch(holder -> holder.rest instanceof Shelf);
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
        int addsInAHundred = 45 + random.nextInt(55);
        TaggedFifo<Integer> fifo = new TaggedFifo<>();
        ArrayDeque<Integer> model = new ArrayDeque<>();
        for (int i = 0; i < STEPS; i++) {
            if (random.nextInt(1000) == 0) {
                fifo.drain((item, tag) -> assertThat(List.of(item, -tag)).containsOnly(model.remove()));
            } else if (model.isEmpty() || random.nextInt(100) < addsInAHundred) {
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

    @Property(seed = "5", tries = 3)
    void classTableFindsWhatItWasGivenAndNothingElse(@ForAll long seed) {
        List<Class<?>> keys = new ArrayList<>(
                Stream.<Class<?>>iterate(int.class, Class::arrayType).limit(200).toList());
        Collections.shuffle(keys, new Random(seed));
        ClassTable<Integer> table = new ClassTable<>();
        for (int i = 0; i < keys.size(); i++) {
            assertThat(table.get(keys.get(i))).isNull();
            table.put(keys.get(i), i);
            assertThat(table.values()).hasSize(i + 1);
        }
        assertThat(keys.stream().map(table::get))
                .containsExactlyElementsOf(IntStream.range(0, 200).boxed().toList());
    }
}

package dev.eces.core.internal.commit;

import dev.eces.core.Entity;
import dev.eces.core.internal.storage.Places;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * The entities that a cascade takes with it. Links lead all over the memory, and a commit walks its changes several
 * times, which is far cheaper in the world's order.
 */
final class Dependants {
    private Entity[] entities = new Entity[8];
    private int[] places = new int[8];
    private int size;
    private int highestPlace;

    void add(Entity entity) {
        if (size == entities.length) {
            entities = Arrays.copyOf(entities, size * 2);
            places = Arrays.copyOf(places, size * 2);
        }
        entities[size] = entity;
        places[size] = Places.of(entity);
        highestPlace = Math.max(highestPlace, places[size++]);
    }

    int size() {
        return size;
    }

    Entity get(int position) {
        return entities[position];
    }

    /** Only roughly in order: it deals them into ranges of places that hold about sixteen each. */
    void forEachByPlace(Consumer<Entity> action) {
        int shift = Integer.SIZE - Integer.numberOfLeadingZeros(highestPlace / (size / 16 + 1));
        int[] starts = new int[(highestPlace >>> shift) + 2];
        for (int i = 0; i < size; i++) {
            starts[(places[i] >>> shift) + 1]++;
        }
        for (int range = 1; range < starts.length; range++) {
            starts[range] += starts[range - 1];
        }
        int[] order = new int[size];
        for (int i = 0; i < size; i++) {
            order[starts[places[i] >>> shift]++] = i;
        }
        for (int position : order) {
            action.accept(entities[position]);
        }
    }
}

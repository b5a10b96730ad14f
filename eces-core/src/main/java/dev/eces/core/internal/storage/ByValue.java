package dev.eces.core.internal.storage;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A hash map without nodes, whose table holds no references: see {@link Roster}. One thread writes at a time. Another
 * may read meanwhile, but must not trust the answer.
 *
 * <p>Invariant: the table has each hash code once, in a position that outsiders cannot foresee. Further keys with that
 * code go to a map of the JDK, which makes trees of them. So keys that were chosen to collide make no long runs.
 */
public final class ByValue {
    private static final int SHORTEST = 8;

    private final int seed = ThreadLocalRandom.current().nextInt();

    /** Probed linearly. An entry is a hash above the number of its pair, and zero is none. */
    private long[] table = new long[SHORTEST];

    private volatile Roster pairs = new Roster();
    private int entries;
    private volatile @Nullable Map<Object, Object> collided;

    public @Nullable Object get(Object key) {
        long[] current = table;
        Object value = valueIfOf(current[positionIn(current, hash(key))], key);
        return value != null ? value : getCollided(key);
    }

    /** Returns the value that is there already, or null. */
    public @Nullable Object putIfAbsent(Object key, Object value) {
        int hash = hash(key);
        int position = positionIn(table, hash);
        long entry = table[position];
        if (entry != 0) {
            Object present = valueIfOf(entry, key);
            return present != null ? present : collided().putIfAbsent(key, value);
        }
        Object present = getCollided(key);
        if (present == null) {
            table[position] = record(hash, key, value);
            if (++entries > table.length - table.length / 3) {
                resize(table.length * 2);
            }
        }
        return present;
    }

    /** The key must be there. */
    public void replace(Object key, Object value) {
        int position = positionIn(table, hash(key));
        long entry = table[position];
        if (valueIfOf(entry, key) != null) {
            table[position] = record(hashOf(entry), pairs.key(numberOf(entry)), value);
            pairs.remove(numberOf(entry));
        } else {
            collided().replace(key, value);
        }
    }

    public @Nullable Object remove(Object key) {
        int position = positionIn(table, hash(key));
        long entry = table[position];
        Object value = valueIfOf(entry, key);
        if (value == null) {
            Map<Object, Object> others = collided;
            return others == null ? null : others.remove(key);
        }
        pairs.remove(numberOf(entry));
        closeGap(position);
        if (--entries < table.length / 32) {
            resize(table.length / 4);
        }
        return value;
    }

    /** Calls no method of a key. */
    public void forEach(BiConsumer<Object, Object> action) {
        for (long entry : table) {
            if (entry != 0) {
                action.accept(pairs.key(numberOf(entry)), pairs.value(numberOf(entry)));
            }
        }
        Map<Object, Object> others = collided;
        if (others != null) {
            others.forEach(action);
        }
    }

    /** One to one, so that only equal codes give equal hashes. */
    private int hash(Object key) {
        int hash = (key.hashCode() ^ seed) * 0x9E3779B9;
        hash = (hash ^ (hash >>> 16)) * 0x9E3779B9;
        return hash ^ (hash >>> 15);
    }

    /** Returns where the hash is, or else where it would go. */
    private static int positionIn(long[] table, int hash) {
        int position = hash & (table.length - 1);
        while (table[position] != 0 && hashOf(table[position]) != hash) {
            position = (position + 1) & (table.length - 1);
        }
        return position;
    }

    private @Nullable Object valueIfOf(long entry, Object key) {
        return pairs.valueIfOf(numberOf(entry), key);
    }

    private long record(int hash, Object key, Object value) {
        return ((long) hash << 32) | pairs.add(key, value);
    }

    /** Moves back each later entry of the run that a search would no longer reach. */
    private void closeGap(int position) {
        int mask = table.length - 1;
        int gap = position;
        for (int later = (gap + 1) & mask; table[later] != 0; later = (later + 1) & mask) {
            if (((later - hashOf(table[later])) & mask) >= ((later - gap) & mask)) {
                table[gap] = table[later];
                gap = later;
            }
        }
        table[gap] = 0;
    }

    /** A roster never shrinks, so a smaller table gets a new one. */
    private void resize(int length) {
        long[] resized = new long[length];
        Roster before = pairs;
        pairs = length < table.length ? new Roster() : before;
        for (long entry : table) {
            if (entry != 0) {
                resized[positionIn(resized, hashOf(entry))] = pairs == before
                        ? entry
                        : record(hashOf(entry), before.key(numberOf(entry)), before.value(numberOf(entry)));
            }
        }
        table = resized;
    }

    private @Nullable Object getCollided(Object key) {
        Map<Object, Object> others = collided;
        return others == null ? null : others.get(key);
    }

    private Map<Object, Object> collided() {
        Map<Object, Object> others = collided;
        if (others == null) {
            others = new ConcurrentHashMap<>();
            collided = others;
        }
        return others;
    }

    private static int hashOf(long entry) {
        return (int) (entry >>> 32);
    }

    private static int numberOf(long entry) {
        return (int) entry;
    }
}

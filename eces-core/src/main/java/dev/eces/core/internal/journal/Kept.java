package dev.eces.core.internal.journal;

import dev.eces.core.Component;
import dev.eces.core.Entity;
import dev.eces.core.internal.model.ComponentType;
import dev.eces.core.internal.storage.Places;
import dev.eces.core.spi.Keeper;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A component class that the keeper keeps, with a fingerprint of what was last logged of each instance. Whoever may
 * write a component may touch its fingerprint.
 */
public final class Kept {
    private static final int PAGE_BITS = 7;
    private static final int PAGE_MASK = (1 << PAGE_BITS) - 1;

    public final Keeper.Format format;
    public final String name;

    private final ComponentType type;

    /** By the entity's place. Pages never move, so one that has been seen can be written without a lock. */
    private volatile long[] @Nullable [] pages = new long[0][];

    Kept(ComponentType type, Keeper.Format format) {
        this.type = type;
        this.format = format;
        this.name = format.name();
    }

    boolean isOn(Entity entity, Component component) {
        return type.occupant(entity) == component;
    }

    /** Mixes after every character, since two texts typically differ in a few digits. */
    public static long fingerprintOf(String data) {
        long hash = data.length();
        for (int i = 0; i < data.length(); i++) {
            hash = Long.rotateLeft((hash ^ data.charAt(i)) * 0x9E3779B97F4A7C15L, 29);
        }
        return hash;
    }

    /** For an entity in the world. Returns whether it had another fingerprint. */
    public boolean remember(Entity entity, long fingerprint) {
        int place = Places.of(entity);
        long[] page = pageOf(place >>> PAGE_BITS);
        boolean differs = page[place & PAGE_MASK] != fingerprint;
        page[place & PAGE_MASK] = fingerprint;
        return differs;
    }

    private long[] pageOf(int number) {
        long[] @Nullable [] current = pages;
        long[] page = number < current.length ? current[number] : null;
        return page != null ? page : addPage(number);
    }

    private synchronized long[] addPage(int number) {
        if (number >= pages.length) {
            pages = Arrays.copyOf(pages, Math.max(number + 1, pages.length * 2));
        }
        long[] page = pages[number];
        if (page == null) {
            page = new long[PAGE_MASK + 1];
            pages[number] = page;
        }
        return page;
    }
}

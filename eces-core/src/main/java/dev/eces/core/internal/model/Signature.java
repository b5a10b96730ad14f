package dev.eces.core.internal.model;

import dev.eces.core.Entity;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A family's three sets of types. Each is sorted by id, has no repeats and is never changed. */
public final class Signature {
    private static final ComponentType[] NONE = {};
    public static final Signature ANYTHING = new Signature(NONE, NONE, NONE);

    public final ComponentType[] all;
    public final ComponentType[] one;
    public final ComponentType[] excluded;

    private Signature(ComponentType[] all, ComponentType[] one, ComponentType[] excluded) {
        this.all = all;
        this.one = one;
        this.excluded = excluded;
    }

    public static Signature of(FamilyState family) {
        return Objects.requireNonNull(family, "family must not be null").signature;
    }

    public Signature withAll(Class<?>[] types) {
        return new Signature(union(all, types), one, excluded);
    }

    public Signature withOne(Class<?>[] types) {
        return new Signature(all, union(one, types), excluded);
    }

    public Signature without(Class<?>[] types) {
        return new Signature(all, one, union(excluded, types));
    }

    private static ComponentType[] union(ComponentType[] present, Class<?>[] added) {
        Objects.requireNonNull(added, "types must not be null");
        return Stream.concat(Arrays.stream(present), Arrays.stream(added).map(ComponentType::named))
                .distinct()
                .sorted(Comparator.comparingInt(type -> type.id))
                .toArray(ComponentType[]::new);
    }

    public boolean matches(Entity entity) {
        for (ComponentType type : all) {
            if (type.find(entity) == null) {
                return false;
            }
        }
        return (one.length == 0 || hasAny(entity, one)) && !hasAny(entity, excluded);
    }

    public boolean matchesEmpty() {
        return all.length == 0 && one.length == 0;
    }

    private static boolean hasAny(Entity entity, ComponentType[] types) {
        for (ComponentType type : types) {
            if (type.find(entity) != null) {
                return true;
            }
        }
        return false;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Signature that
                && Arrays.equals(all, that.all)
                && Arrays.equals(one, that.one)
                && Arrays.equals(excluded, that.excluded);
    }

    @Override
    public int hashCode() {
        return (Arrays.hashCode(all) * 31 + Arrays.hashCode(one)) * 31 + Arrays.hashCode(excluded);
    }

    @Override
    public String toString() {
        return "Family{all=" + Arrays.toString(all) + ", one=" + Arrays.toString(one) + ", exclude="
                + Arrays.toString(excluded) + "}";
    }
}

package dev.eces.core;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A condition on an entity's components: it has all of one set of types, one or more of a second, and none of a third.
 * Families are immutable, and equal when the three sets are equal. No method blocks, and any thread may call each.
 */
public final class Family {
    private static final ComponentType[] NONE = {};
    private static final Builder EMPTY = new Builder(new Family(NONE, NONE, NONE));

    // Each is sorted by id and has no repeats.
    final ComponentType[] all;
    final ComponentType[] one;
    final ComponentType[] excluded;

    private Family(ComponentType[] all, ComponentType[] one, ComponentType[] excluded) {
        this.all = all;
        this.one = one;
        this.excluded = excluded;
    }

    /** Starts a family whose members have all of these types. With no types, it matches every entity. */
    @SafeVarargs
    public static Builder all(Class<? extends Component>... types) {
        return EMPTY.all(types);
    }

    /** Starts a family whose members have at least one of these types. */
    @SafeVarargs
    public static Builder one(Class<? extends Component>... types) {
        return EMPTY.one(types);
    }

    /** Starts a family whose members have none of these types. */
    @SafeVarargs
    public static Builder exclude(Class<? extends Component>... types) {
        return EMPTY.exclude(types);
    }

    /** Returns whether the entity's components meet the condition now. Takes no lock. */
    public boolean matches(Entity entity) {
        Objects.requireNonNull(entity, "entity must not be null");
        for (ComponentType type : all) {
            if (type.find(entity) == null) {
                return false;
            }
        }
        return (one.length == 0 || hasAny(entity, one)) && !hasAny(entity, excluded);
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
        return other instanceof Family family
                && Arrays.equals(all, family.all)
                && Arrays.equals(one, family.one)
                && Arrays.equals(excluded, family.excluded);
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

    /** Collects a family's types. Immutable: each call returns a new builder that adds to this one's types. */
    public static final class Builder {
        private final Family family;

        private Builder(Family family) {
            this.family = family;
        }

        /** Adds types that a member must all have. */
        @SafeVarargs
        public final Builder all(Class<? extends Component>... types) {
            return new Builder(new Family(union(family.all, types), family.one, family.excluded));
        }

        /** Adds to the types of which a member must have at least one. */
        @SafeVarargs
        public final Builder one(Class<? extends Component>... types) {
            return new Builder(new Family(family.all, union(family.one, types), family.excluded));
        }

        /** Adds types that a member must not have. */
        @SafeVarargs
        public final Builder exclude(Class<? extends Component>... types) {
            return new Builder(new Family(family.all, family.one, union(family.excluded, types)));
        }

        /** Returns the family. */
        public Family get() {
            return family;
        }

        private static ComponentType[] union(ComponentType[] present, Class<?>[] added) {
            Objects.requireNonNull(added, "types must not be null");
            return Stream.concat(Arrays.stream(present), Arrays.stream(added).map(ComponentType::named))
                    .distinct()
                    .sorted(Comparator.comparingInt(type -> type.id))
                    .toArray(ComponentType[]::new);
        }
    }
}

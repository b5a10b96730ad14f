package dev.eces.core;

import dev.eces.core.internal.model.FamilyState;
import dev.eces.core.internal.model.Signature;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A condition on an entity's components: it has all of one set of types, one or more of a second, and none of a third.
 * Families are immutable, and equal when the three sets are equal. No method blocks, and any thread may call each.
 */
public final class Family extends FamilyState {
    private static final Builder EMPTY = new Builder(Signature.ANYTHING);

    private Family(Signature signature) {
        super(signature);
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
        return Signature.of(this).matches(Objects.requireNonNull(entity, "entity must not be null"));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Family family && Signature.of(this).equals(Signature.of(family));
    }

    @Override
    public int hashCode() {
        return Signature.of(this).hashCode();
    }

    @Override
    public String toString() {
        return Signature.of(this).toString();
    }

    /** Collects a family's types. Immutable: each call returns a new builder that adds to this one's types. */
    public static final class Builder {
        private final Family family;

        private Builder(Signature signature) {
            this.family = new Family(signature);
        }

        /** Adds types that a member must all have. */
        @SafeVarargs
        public final Builder all(Class<? extends Component>... types) {
            return new Builder(Signature.of(family).withAll(types));
        }

        /** Adds to the types of which a member must have at least one. */
        @SafeVarargs
        public final Builder one(Class<? extends Component>... types) {
            return new Builder(Signature.of(family).withOne(types));
        }

        /** Adds types that a member must not have. */
        @SafeVarargs
        public final Builder exclude(Class<? extends Component>... types) {
            return new Builder(Signature.of(family).without(types));
        }

        /** Returns the family. */
        public Family get() {
            return family;
        }
    }
}

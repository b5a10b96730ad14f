package dev.eces.core.internal.storage;

import org.jspecify.annotations.Nullable;

/** A map key of two objects that calls no method of either. */
public record IdentityPair<A, B>(A first, B second) {

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof IdentityPair<?, ?> pair && pair.first == first && pair.second == second;
    }

    @Override
    public int hashCode() {
        return 31 * System.identityHashCode(first) + System.identityHashCode(second);
    }
}

package dev.eces.core.internal.model;

/** What a family hides. {@link Signature#of} reads it. */
public abstract class FamilyState {
    final Signature signature;

    protected FamilyState(Signature signature) {
        this.signature = signature;
    }
}

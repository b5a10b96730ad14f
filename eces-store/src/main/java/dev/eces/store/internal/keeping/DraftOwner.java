package dev.eces.store.internal.keeping;

/** Lets a depot reach a builder's settings, which users cannot. */
public abstract class DraftOwner {
    final Draft gathered;

    protected DraftOwner(Draft gathered) {
        this.gathered = gathered;
    }
}

package dev.eces.store.internal.keeping;

/** Lets the library's other modules reach a store's world, which users cannot. */
public abstract class StoreOwner {
    final StoredWorld world;

    protected StoreOwner(StoredWorld world) {
        this.world = world;
    }
}

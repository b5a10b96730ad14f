package dev.eces.core.internal.storage;

/** A place for one value. Nothing stores it as a key, because a value tells which slot it is in. */
public interface Slot {
    int number();

    boolean holds(Object value);
}

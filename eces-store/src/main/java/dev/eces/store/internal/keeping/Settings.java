package dev.eces.store.internal.keeping;

import dev.eces.store.Durability;
import java.time.Duration;

/** What a builder has gathered, checked. */
public record Settings(
        String world,
        Durability durability,
        Duration timeout,
        Duration sweepInterval,
        Duration waitForOwner,
        boolean initializeSchema) {
    Settings forWorld(String name) {
        return new Settings(name, durability, timeout, sweepInterval, waitForOwner, initializeSchema);
    }
}

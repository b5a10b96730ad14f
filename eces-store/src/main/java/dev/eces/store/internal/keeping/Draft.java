package dev.eces.store.internal.keeping;

import dev.eces.core.Controller;
import dev.eces.store.Durability;
import dev.eces.store.Store;
import dev.eces.store.internal.database.Source;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/** What a builder has gathered so far. For one thread. */
public final class Draft {
    public final List<Class<?>> types = new ArrayList<>();

    public String world = "default";
    public Durability durability = Durability.COMMIT;
    public Duration timeout = Duration.ofSeconds(10);
    public Duration sweepInterval = Duration.ofSeconds(5);
    public Duration waitForOwner = Duration.ZERO;
    public boolean initializeSchema = true;

    final Supplier<Source> source;

    /** The constructor of {@link Store}, which is private. */
    final Function<StoredWorld, Store> facade;

    public Draft(Supplier<Source> source, Function<StoredWorld, Store> facade) {
        this.source = source;
        this.facade = facade;
    }

    /** Opens a depot whose only user is one world. */
    public Store open(Controller controller) {
        try (Depot depot = Depot.open(this)) {
            return depot.openOwn(controller);
        }
    }

    Settings settings() {
        return new Settings(world, durability, timeout, sweepInterval, waitForOwner, initializeSchema);
    }
}

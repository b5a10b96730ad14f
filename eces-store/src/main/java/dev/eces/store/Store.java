package dev.eces.store;

import dev.eces.core.Controller;
import dev.eces.store.internal.database.Source;
import dev.eces.store.internal.keeping.Draft;
import dev.eces.store.internal.keeping.DraftOwner;
import dev.eces.store.internal.keeping.StoreOwner;
import dev.eces.store.internal.keeping.StoredWorld;
import dev.eces.store.internal.text.Texts;
import java.time.Duration;
import java.util.Objects;
import java.util.function.Supplier;
import javax.sql.DataSource;

/**
 * Keeps a world's {@link Stored} components in SQLite or PostgreSQL. Memory stays the place where they are read and
 * changed, by mappers, spaces and systems as without a store.
 *
 * <p>Any thread may call its methods, outside spaces, systems and listeners that are not async. They block for the world
 * as a tick does, and for the database up to the timeout.
 */
public final class Store extends StoreOwner implements AutoCloseable {
    private Store(StoredWorld world) {
        super(world);
    }

    /** Starts with the URL of a SQLite file or of PostgreSQL, which may have {@code user} and {@code password} parameters. */
    public static Builder builder(String jdbcUrl) {
        Objects.requireNonNull(jdbcUrl, "jdbcUrl must not be null");
        return new Builder(() -> Source.of(jdbcUrl));
    }

    /** Starts with a source of connections, of which the store keeps up to three for as long as it is open. */
    public static Builder builder(DataSource dataSource) {
        Objects.requireNonNull(dataSource, "dataSource must not be null");
        return new Builder(() -> Source.of(dataSource));
    }

    /**
     * Returns when all that has changed so far is in the database, plain assignments included.
     *
     * @throws NotYetStoredException if the database does not take it in time, or the store has stopped
     */
    public void flush() {
        StoredWorld.of(this).flush();
    }

    /**
     * Flushes, and gives up the world, also if the flush throws. From then on, changes to stored types are refused.
     * Closing the controller closes its store. Closing twice does nothing.
     */
    @Override
    public void close() {
        StoredWorld.of(this).close();
    }

    /** The settings of a store. A bad value is refused at once. Meant for one thread. */
    public static final class Builder extends DraftOwner {
        private final Draft draft;

        private Builder(Supplier<Source> source) {
            this(new Draft(source, Store::new));
        }

        private Builder(Draft draft) {
            super(draft);
            this.draft = draft;
        }

        /** Adds stored classes. All that the database holds for the world must be among them. */
        public Builder types(Class<?>... storedTypes) {
            for (Class<?> type : storedTypes) {
                draft.types.add(Objects.requireNonNull(type, "a stored type must not be null"));
            }
            return this;
        }

        /** Sets the world's name; one database holds any number. The default is {@code default}. */
        public Builder world(String world) {
            if (!Texts.isName(Objects.requireNonNull(world, "world must not be null"))) {
                throw new IllegalArgumentException("The name of a world must have " + Texts.NAME_RULE + ".");
            }
            draft.world = world;
            return this;
        }

        /** Sets whether a change waits for the database. The default is {@link Durability#COMMIT}. */
        public Builder durability(Durability durability) {
            draft.durability = Objects.requireNonNull(durability, "durability must not be null");
            return this;
        }

        /** Sets the longest wait for the database, past which changes are refused. The default is 10 seconds. */
        public Builder timeout(Duration timeout) {
            draft.timeout = positive("timeout", timeout);
            return this;
        }

        /** Sets how soon plain assignments are stored. The default is 5 seconds. */
        public Builder sweepInterval(Duration sweepInterval) {
            draft.sweepInterval = positive("sweepInterval", sweepInterval);
            return this;
        }

        /** Sets how long {@link #open} waits for another process to give up the world. The default is not to wait. */
        public Builder waitForOwner(Duration waitForOwner) {
            if (Objects.requireNonNull(waitForOwner, "waitForOwner must not be null")
                    .isNegative()) {
                throw new IllegalArgumentException("waitForOwner must not be negative, but is " + waitForOwner + ".");
            }
            draft.waitForOwner = waitForOwner;
            return this;
        }

        /** Sets whether the store creates and migrates its tables. The default is true. */
        public Builder initializeSchema(boolean initializeSchema) {
            draft.initializeSchema = initializeSchema;
            return this;
        }

        /**
         * Takes the world over, and restores it into a controller. Then it makes the pending calls of the listeners that
         * are registered. Blocks for all of that.
         *
         * @throws StoreException if a class, the database or its data cannot be used, or another process has the world.
         *     The data is as it was
         * @throws IllegalStateException if the controller has had an entity or a store
         */
        public Store open(Controller controller) {
            Objects.requireNonNull(controller, "controller must not be null");
            return draft.open(controller);
        }

        private static Duration positive(String name, Duration value) {
            if (Objects.requireNonNull(value, name + " must not be null").compareTo(Duration.ZERO) <= 0) {
                throw new IllegalArgumentException(name + " must be positive, but is " + value + ".");
            }
            return value;
        }
    }
}

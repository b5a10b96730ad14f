package dev.eces.spring.store;

import dev.eces.store.Durability;
import dev.eces.store.Store;
import java.time.Duration;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.boot.context.properties.source.InvalidConfigurationPropertyValueException;

/**
 * The settings under {@code eces.store}.
 *
 * @param enabled Whether to keep the world in a database when eces-store is present.
 * @param url JDBC URL of a SQLite file or of PostgreSQL. Without one, the application's DataSource is used if that is
 *     PostgreSQL, and jdbc:sqlite:eces.db if there is none.
 * @param username User for a PostgreSQL URL in eces.store.url.
 * @param password Password for a PostgreSQL URL in eces.store.url.
 * @param world Name of the world. One database holds any number.
 * @param durability Whether a change waits for the database. With background, a crash may lose the last moments.
 * @param timeout Longest wait for the database, past which changes are refused.
 * @param sweepInterval How soon plain assignments are stored.
 * @param waitForOwner How long start-up waits for another process to give up the world.
 * @param initializeSchema Whether to create and migrate the store's tables.
 */
@ConfigurationProperties("eces.store")
record StoreProperties(
        @DefaultValue("true") boolean enabled,
        @Nullable String url,
        @Nullable String username,
        @Nullable String password,
        @DefaultValue("default") String world,
        @DefaultValue("commit") Durability durability,
        @DefaultValue("10s") Duration timeout,
        @DefaultValue("5s") Duration sweepInterval,
        @DefaultValue("0s") Duration waitForOwner,
        @DefaultValue("true") boolean initializeSchema) {

    Store.Builder applyTo(Store.Builder builder) {
        set("world", world, builder::world);
        set("timeout", timeout, builder::timeout);
        set("sweep-interval", sweepInterval, builder::sweepInterval);
        set("wait-for-owner", waitForOwner, builder::waitForOwner);
        return builder.durability(durability).initializeSchema(initializeSchema);
    }

    private static <T> void set(String name, T value, Consumer<T> setter) {
        try {
            setter.accept(value);
        } catch (IllegalArgumentException refusal) {
            throw new InvalidConfigurationPropertyValueException("eces.store." + name, value, refusal.getMessage());
        }
    }

    /** Leaves out the password, and the URL, which may hold one. */
    @Override
    public String toString() {
        return "StoreProperties[world=" + world + "]";
    }
}

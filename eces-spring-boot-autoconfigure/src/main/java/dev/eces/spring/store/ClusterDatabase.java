package dev.eces.spring.store;

import dev.eces.spring.internal.WiringException;
import dev.eces.spring.internal.worlds.Placement;
import dev.eces.store.Store;
import dev.eces.store.StoreException;
import org.springframework.beans.factory.DisposableBean;

/** Owns a node's way to the cluster's database. */
record ClusterDatabase(StoredWorlds worlds, Destination destination) implements DisposableBean {

    static ClusterDatabase open(
            Destination destination, StoreProperties properties, Class<?>[] classes, Placement placement) {
        try {
            Store.Builder builder = properties.applyTo(destination.builder()).types(classes);
            return new ClusterDatabase(new StoredWorlds(builder, properties.world(), placement), destination);
        } catch (RuntimeException failure) {
            try {
                destination.resources().close();
            } catch (Exception also) {
                failure.addSuppressed(also);
            }
            throw failure instanceof StoreException refusal
                    ? new WiringException(
                            "The store could not open. " + refusal.getMessage(),
                            StoreInternals.actionFor(refusal),
                            refusal)
                    : failure;
        }
    }

    @Override
    public void destroy() throws Exception {
        try (AutoCloseable last = destination.resources()) {
            worlds.close();
        }
    }
}

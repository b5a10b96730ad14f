package dev.eces.spring.store;

import dev.eces.store.Store;

/** A builder that is aimed at a database, and what has to be closed once its store is. */
record Destination(Store.Builder builder, AutoCloseable resources) {
    static Destination of(String url) {
        return new Destination(Store.builder(url), () -> {});
    }
}

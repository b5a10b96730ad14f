package dev.eces.spring.metrics;

import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntFunction;

/** A few meters that differ in a tag, each made on first use, so that combinations that never occur cost no series. */
final class LazyRow<M> {
    private final AtomicReferenceArray<M> cells;
    private final IntFunction<M> factory;

    LazyRow(int size, IntFunction<M> factory) {
        this.cells = new AtomicReferenceArray<>(size);
        this.factory = factory;
    }

    M get(int index) {
        M meter = cells.get(index);
        return meter != null ? meter : make(index);
    }

    private synchronized M make(int index) {
        if (cells.get(index) == null) {
            cells.set(index, factory.apply(index));
        }
        return cells.get(index);
    }
}

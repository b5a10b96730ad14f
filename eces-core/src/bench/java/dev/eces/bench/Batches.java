package dev.eces.bench;

/** Walks over a range of entities in whole batches, again and again. */
public final class Batches {
    private final int first;
    private final int batch;
    private final int count;
    private int next;

    public Batches(int first, int range, int batch) {
        this.first = first;
        this.batch = batch;
        this.count = range / batch;
    }

    /** Returns the index of the next batch's first entity. */
    public int next() {
        int from = first + next * batch;
        // With one batch nothing is written, so the cursors of two threads cannot contend for a cache line.
        if (count > 1) {
            next = (next + 1) % count;
        }
        return from;
    }
}

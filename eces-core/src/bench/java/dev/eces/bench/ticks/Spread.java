package dev.eces.bench.ticks;

import java.util.SplittableRandom;

/** Batches of every 97th entity from a random start, as scattered as real changes. Each instance gives the same ones. */
final class Spread {
    private static final int STRIDE = 97;

    private final SplittableRandom starts = new SplittableRandom(STRIDE);
    private final int[] batch = new int[TickWorld.BATCH];
    private final int size;

    /** The world must be large enough for a batch not to meet itself. */
    Spread(int size) {
        this.size = size;
    }

    /** Returns the indexes of the next batch, in an array that the next call overwrites. */
    int[] next() {
        for (int i = 0, index = starts.nextInt(size); i < batch.length; i++, index += STRIDE) {
            index = index < size ? index : index - size;
            batch[i] = index;
        }
        return batch;
    }
}

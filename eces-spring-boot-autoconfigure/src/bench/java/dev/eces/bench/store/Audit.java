package dev.eces.bench.store;

/** Fails a benchmark whose work was not done. */
final class Audit {
    private Audit() {}

    static void expect(String what, long expected, long actual) {
        if (expected != actual) {
            throw new IllegalStateException(what + ": expected " + expected + ", but found " + actual);
        }
    }
}

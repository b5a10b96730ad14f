package dev.eces.bench;

/** Work that is timed, and the proof that it was done. */
public interface Workload {

    void run();

    /** Throws unless the world shows the effects of exactly this many calls of {@link #run}. */
    void verify(long runs);

    static void expect(String what, long expected, long actual) {
        if (expected != actual) {
            throw notDone(what, expected, actual);
        }
    }

    static void expect(String what, float expected, float actual) {
        if (expected != actual) {
            throw notDone(what, expected, actual);
        }
    }

    private static IllegalStateException notDone(String what, Object expected, Object actual) {
        return new IllegalStateException(
                "The benchmark did not do its work. " + what + ": expected " + expected + ", found " + actual + ".");
    }
}

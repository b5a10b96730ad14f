package dev.eces.core.internal.storage;

/** Hands out small numbers and reuses the returned ones, so that arrays indexed by them stay dense. Not thread-safe. */
public final class NumberPool {
    private final IntStack returned = new IntStack();
    private int next;

    public int take() {
        return returned.size() > 0 ? returned.pop() : next++;
    }

    public void giveBack(int number) {
        returned.push(number);
    }

    public int inUse() {
        return next - returned.size();
    }
}

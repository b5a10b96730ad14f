package dev.eces.values.internal;

/**
 * A limit on the size of several values together. A text counts as its UTF-8 bytes and a {@code byte[]} as its length,
 * whatever their JSON needs; all else counts as its JSON. Not thread-safe.
 */
public final class Allowance {
    private long left;
    private boolean exceeded;

    public Allowance(long bytes) {
        this.left = bytes;
    }

    /** Returns whether it was this limit that refused a value. */
    public boolean isExceeded() {
        return exceeded;
    }

    void check(long size) {
        if (size > left) {
            exceeded = true;
            throw new Misfit("is too large", "Split it.");
        }
    }

    void spend(long size) {
        left -= size;
    }

    static long sizeOf(String text) {
        long size = text.length();
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c >= 0x80) {
                size += c < 0x800 || Character.isSurrogate(c) ? 1 : 2;
            }
        }
        return size;
    }
}

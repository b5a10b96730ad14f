package dev.eces.core.internal.locking;

import dev.eces.core.internal.reflection.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * A read-write lock, a version and an ownership mark in one word, so that a component needs no lock object. Every
 * change of the word is atomic, because its parts are changed by different threads. Nothing here waits.
 */
public final class LockWord {
    static final long READERS = (1L << 26) - 1;
    static final long WRITER = 1L << 26;
    /** Set while the wait room has a queue for this lock: newcomers line up, and whoever unlocks wakes the queue. */
    static final long WANTED = 1L << 27;

    private static final long CLAIMED = 1L << 28;
    /** The remaining 35 bits count the writes. */
    private static final long VERSION = 1L << 29;

    private static final VarHandle WORD = Handles.field(MethodHandles.lookup(), Lockable.class, "word", long.class);

    private LockWord() {}

    /** Marks the object as owned. Returns false if it already was. */
    public static boolean tryClaim(Lockable target) {
        return tryAdd(target, CLAIMED, CLAIMED);
    }

    /** Takes the ownership mark off. Only the owner may call this. */
    public static void unclaim(Lockable target) {
        add(target, -CLAIMED);
    }

    public static boolean isClaimed(Lockable target) {
        return (target.word & CLAIMED) != 0;
    }

    public static boolean isWriteLocked(Lockable target) {
        return (target.word & WRITER) != 0;
    }

    /** Returns whether nobody holds the lock or waits for it. */
    public static boolean isFree(Lockable target) {
        return (target.word & (READERS | WRITER | WANTED)) == 0;
    }

    /** Gives a copy that no other thread has seen a word of its own. */
    public static void reset(Lockable copy) {
        copy.word = 0;
    }

    static long version(long word) {
        return word & -VERSION;
    }

    static boolean tryAdd(Lockable target, long delta, long obstacles) {
        for (long word = target.word; (word & obstacles) == 0; word = target.word) {
            if (WORD.compareAndSet(target, word, word + delta)) {
                return true;
            }
        }
        return false;
    }

    /** Returns whether the wait room must be told. */
    static boolean unlockRead(Lockable target) {
        return (add(target, -1) & (READERS | WANTED)) == (WANTED | 1);
    }

    /** Returns whether the wait room must be told. */
    static boolean unlockWrite(Lockable target, boolean written) {
        return (add(target, written ? VERSION - WRITER : -WRITER) & WANTED) != 0;
    }

    /** Turns the write lock into a read lock. Returns whether the wait room must be told. */
    static boolean downgrade(Lockable target, boolean written) {
        return (add(target, (written ? VERSION : 0) - WRITER + 1) & WANTED) != 0;
    }

    /** Turns the caller's read lock into the write lock, if nobody else holds it, wants it or has written. */
    static boolean tryUpgrade(Lockable target, long version) {
        long word = target.word;
        return (word & ~CLAIMED) == version + 1 && WORD.compareAndSet(target, word, word - 1 + WRITER);
    }

    static boolean isUnwritten(Lockable target, long version) {
        return (target.word & (-VERSION | WRITER)) == version;
    }

    static void setWanted(Lockable target, boolean wanted) {
        long unused =
                wanted ? (long) WORD.getAndBitwiseOr(target, WANTED) : (long) WORD.getAndBitwiseAnd(target, ~WANTED);
    }

    private static long add(Lockable target, long delta) {
        return (long) WORD.getAndAdd(target, delta);
    }
}

package dev.eces.bench.transactions;

import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicLongArray;

/** A thread that transfers between random accounts without a pause, and keeps books of its own for the audit. */
final class Teller extends Thread {
    /** Keeps what is written on each transfer off the cache lines of other threads. */
    private static final int PADDING = 16;

    private final Accounts accounts;
    private final int count;
    private final AtomicLongArray done = new AtomicLongArray(2 * PADDING);
    private final long[] booked;
    private volatile boolean stopped;

    Teller(Accounts accounts, int count) {
        this.accounts = accounts;
        this.count = count;
        this.booked = new long[count + 2 * PADDING];
        setDaemon(true);
    }

    @Override
    public void run() {
        ThreadLocalRandom random = ThreadLocalRandom.current();
        while (!stopped) {
            transferOnce(random);
        }
    }

    private void transferOnce(ThreadLocalRandom random) {
        int from = random.nextInt(count);
        int other = random.nextInt(count - 1);
        int to = other < from ? other : other + 1;
        accounts.transfer(from, to);
        booked[PADDING + from]--;
        booked[PADDING + to]++;
        done.setOpaque(PADDING, done.getPlain(PADDING) + 1);
    }

    long done() {
        if (!stopped && !isAlive()) {
            throw new IllegalStateException("A transfer has failed. Its error is above.");
        }
        return done.getOpaque(PADDING);
    }

    void finish() {
        stopped = true;
    }

    /** For a teller that has ended. */
    long booked(int account) {
        return booked[PADDING + account];
    }
}

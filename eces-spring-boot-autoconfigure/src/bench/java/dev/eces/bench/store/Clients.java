package dev.eces.bench.store;

import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/**
 * Threads that transfer without a pause, and count together. JMH's own threads would each be timed apart, which
 * multiplies the rate wherever a lock lets them take long turns.
 */
final class Clients {
    private final Bank bank;
    private final int accounts;
    private final List<Thread> threads;
    private final LongAdder answered = new LongAdder();

    private volatile boolean stopped;
    private volatile Exception failure;

    Clients(Bank bank, int count, int accounts) {
        this.bank = bank;
        this.accounts = accounts;
        this.threads =
                Stream.generate(() -> new Thread(this::work)).limit(count).toList();
    }

    void start() {
        threads.forEach(Thread::start);
    }

    private void work() {
        ThreadLocalRandom random = ThreadLocalRandom.current();
        try {
            while (!stopped) {
                int from = random.nextInt(accounts);
                bank.transfer(from, (from + 1 + random.nextInt(accounts - 1)) % accounts);
                answered.increment();
            }
        } catch (SQLException | RuntimeException e) {
            failure = e;
        }
    }

    long answered() {
        return answered.sum();
    }

    void awaitAnswers(long total) {
        while (answered.sum() < total) {
            requireNoFailure();
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(2));
        }
    }

    void stop() throws InterruptedException {
        stopped = true;
        for (Thread thread : threads) {
            thread.join();
        }
        requireNoFailure();
    }

    private void requireNoFailure() {
        if (failure != null) {
            throw new IllegalStateException(failure);
        }
    }
}

package dev.eces.bench.transactions;

import java.util.Arrays;
import java.util.concurrent.locks.ReentrantLock;

/** The floor: a lock for each account, taken in the order of their numbers. */
final class LockedAccounts implements Accounts {
    private final Guarded[] accounts;

    private static final class Guarded {
        final ReentrantLock lock = new ReentrantLock();
        long cents = OPENING_CENTS;
    }

    LockedAccounts(int count) {
        accounts = new Guarded[count];
        Arrays.setAll(accounts, i -> new Guarded());
    }

    @Override
    @SuppressWarnings("LockNotBeforeTry") // Nothing under the locks can throw.
    public void transfer(int from, int to) {
        ReentrantLock first = accounts[Math.min(from, to)].lock;
        ReentrantLock second = accounts[Math.max(from, to)].lock;
        first.lock();
        second.lock();
        if (accounts[from].cents > 0) {
            accounts[from].cents--;
            accounts[to].cents++;
        }
        second.unlock();
        first.unlock();
    }

    @Override
    public long cents(int account) {
        return accounts[account].cents;
    }
}

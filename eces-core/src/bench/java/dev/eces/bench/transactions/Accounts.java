package dev.eces.bench.transactions;

/** Accounts in memory, numbered from zero, that any thread moves money between. */
interface Accounts {
    long OPENING_CENTS = 1_000_000_000;

    /** Reads both accounts and, if the first has a cent, moves it. All of that is one transaction. */
    void transfer(int from, int to);

    long cents(int account);
}

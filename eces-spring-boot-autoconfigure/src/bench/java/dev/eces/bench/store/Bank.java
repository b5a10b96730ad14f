package dev.eces.bench.store;

import java.sql.SQLException;

/** Accounts, numbered from zero, that any thread moves money between. */
interface Bank {
    int ACCOUNTS = 10_000;
    long OPENING_CENTS = 1_000_000_000;

    /** Moves one cent if there is one, and returns with the answer. */
    void transfer(int from, int to) throws SQLException;

    /** Closes the bank, and returns the balances that have outlasted it. */
    long[] close() throws SQLException, InterruptedException;
}

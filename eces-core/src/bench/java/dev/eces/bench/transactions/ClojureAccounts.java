package dev.eces.bench.transactions;

import clojure.java.api.Clojure;
import clojure.lang.LockingTransaction;
import clojure.lang.Ref;
import java.util.Arrays;

/** Clojure's refs, in what {@code dosync} expands to. */
final class ClojureAccounts implements Accounts {
    private final Ref[] balances;

    ClojureAccounts(int count) {
        balances = new Ref[count];
        Arrays.setAll(balances, i -> (Ref) Clojure.var("clojure.core", "ref").invoke(OPENING_CENTS));
    }

    @Override
    public void transfer(int from, int to) {
        try {
            LockingTransaction.runInTransaction(() -> {
                long source = cents(from);
                long target = cents(to);
                if (source > 0) {
                    balances[from].set(source - 1);
                    balances[to].set(target + 1);
                }
                return null;
            });
        } catch (Exception e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public long cents(int account) {
        return (Long) balances[account].deref();
    }
}

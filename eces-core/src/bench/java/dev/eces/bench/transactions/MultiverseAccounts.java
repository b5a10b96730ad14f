package dev.eces.bench.transactions;

import java.util.Arrays;
import org.multiverse.api.GlobalStmInstance;
import org.multiverse.api.StmUtils;
import org.multiverse.api.TxnExecutor;
import org.multiverse.api.callables.TxnVoidCallable;
import org.multiverse.api.references.TxnLong;

/** Multiverse, with unboxed references, an executor made in advance, and the transaction passed by hand. */
final class MultiverseAccounts implements Accounts {
    private final TxnExecutor executor = GlobalStmInstance.getGlobalStmInstance()
            .newTxnFactoryBuilder()
            .setMaxRetries(Integer.MAX_VALUE)
            .newTxnExecutor();
    private final TxnLong[] balances;

    MultiverseAccounts(int count) {
        balances = new TxnLong[count];
        Arrays.setAll(balances, i -> StmUtils.newTxnLong(OPENING_CENTS));
    }

    @Override
    public void transfer(int from, int to) {
        executor.execute((TxnVoidCallable) transaction -> {
            long source = balances[from].get(transaction);
            long target = balances[to].get(transaction);
            if (source > 0) {
                balances[from].set(transaction, source - 1);
                balances[to].set(transaction, target + 1);
            }
        });
    }

    @Override
    public long cents(int account) {
        return balances[account].atomicGet();
    }
}

package dev.eces.spring.systems;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.support.AbstractPlatformTransactionManager;
import org.springframework.transaction.support.DefaultTransactionStatus;
import org.springframework.transaction.support.SmartTransactionObject;

/** Rows in memory, under Spring's own rules of propagation. */
final class Database extends AbstractPlatformTransactionManager {
    final List<String> rows = new CopyOnWriteArrayList<>();
    final AtomicInteger commitsToRefuse = new AtomicInteger();

    @SuppressWarnings("ThreadLocalUsage") // Each database has its own transactions.
    private final ThreadLocal<Work> current = new ThreadLocal<>();

    private static final class Work {
        final List<String> rows = new ArrayList<>();
        boolean doomed;
    }

    private final class Handle implements SmartTransactionObject {
        @Override
        public boolean isRollbackOnly() {
            return current.get().doomed;
        }
    }

    void insert(String row) {
        current.get().rows.add(row);
    }

    @Override
    protected Object doGetTransaction() {
        return new Handle();
    }

    @Override
    protected boolean isExistingTransaction(Object transaction) {
        return current.get() != null;
    }

    @Override
    protected void doBegin(Object transaction, TransactionDefinition definition) {
        current.set(new Work());
    }

    @Override
    protected Object doSuspend(Object transaction) {
        Work suspended = current.get();
        current.remove();
        return suspended;
    }

    @Override
    protected void doResume(Object transaction, Object suspended) {
        current.set((Work) suspended);
    }

    @Override
    protected void doCommit(DefaultTransactionStatus status) {
        if (commitsToRefuse.getAndDecrement() > 0) {
            throw new IllegalStateException("conflict");
        }
        rows.addAll(current.get().rows);
    }

    @Override
    protected void doRollback(DefaultTransactionStatus status) {}

    @Override
    protected void doSetRollbackOnly(DefaultTransactionStatus status) {
        current.get().doomed = true;
    }

    @Override
    protected void doCleanupAfterCompletion(Object transaction) {
        current.remove();
    }
}

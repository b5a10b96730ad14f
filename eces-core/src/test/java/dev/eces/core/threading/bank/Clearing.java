package dev.eces.core.threading.bank;

import dev.eces.core.engine.EntitySystem;
import dev.eces.core.engine.Query1;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;

/** The tick's share of the work: with no locks, it checks the books, moves money and ends loans. */
final class Clearing extends EntitySystem {
    final AtomicLong ticks = new AtomicLong();

    private final Bank bank;
    private final SplittableRandom random;
    private final Query1<Loan> loans;

    Clearing(Bank bank, SplittableRandom random) {
        this.bank = bank;
        this.random = random;
        this.loans = bank.engine.query(Loan.class);
    }

    @Override
    public void update(float deltaTime) {
        try {
            Account from = bank.anyAccount(random);
            long amount = Math.max(0, from.balance);
            // The books are wrong from here to the end of the update, so whoever gets in notices.
            from.balance -= amount;
            endSomeLoans();
            bank.findings.require(bank.sumWithoutLocks() + amount == bank.total, "a system has the world to itself");
            bank.anyAccount(random).balance += amount;
            ticks.incrementAndGet();
        } catch (RuntimeException e) {
            bank.findings.add(e);
        }
    }

    private void endSomeLoans() {
        long unexplained = bank.all.stream().mapToLong(account -> account.lent).sum();
        for (int row = 0; row < loans.size(); row++) {
            Loan loan = loans.first(row);
            unexplained -= loan.amount;
            if (random.nextInt(4) == 0) {
                loan.lender.balance += loan.amount;
                loan.lender.lent -= loan.amount;
                loan.amount = 0;
                bank.engine.removeEntity(loans.entity(row));
            }
        }
        bank.findings.require(unexplained == 0, "a query shows what has been committed");
    }
}

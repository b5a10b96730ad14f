package dev.eces.core.threading.bank;

import dev.eces.core.Controller;
import dev.eces.core.Entity;
import dev.eces.core.Mapper;
import dev.eces.core.MapperSpace;
import java.util.SplittableRandom;

/** One thread's random business. No step changes the sum of the money. */
final class Teller implements Runnable {
    private static final int LARGEST_AMOUNT = 150;

    private final Bank bank;
    private final Controller world;
    private final SplittableRandom random;
    private final Entity visitor = new Entity();
    private Entity latestLoan;

    Teller(Bank bank, SplittableRandom random) {
        this.bank = bank;
        this.world = bank.world;
        this.random = random;
    }

    @Override
    public void run() {
        Account from = bank.anyAccount(random);
        Account to = bank.anyAccount(random);
        long amount = random.nextLong(1, LARGEST_AMOUNT);
        switch (random.nextInt(16)) {
            case 0, 1, 2, 3 -> moveInAPlainSpace(bank.unguarded(from), to, amount);
            case 4, 5, 6, 7, 8 -> world.atomically(() -> bank.moveIfCovered(from, to, amount));
            case 9, 10 -> world.atomically(() -> moveWithReceipt(from, to, amount));
            case 11 -> bank.book(from, 0);
            case 12 -> failHalfWay(from, amount);
            case 13 -> lendOrCollect(bank.unguarded(from), amount);
            case 14 -> toggleFlag(from.getEntity());
            default -> comeOrGo();
        }
        bank.journal.requireAllHeard();
    }

    /** Reads and writes in opposite orders, which is how ordinary locks deadlock. */
    private void moveInAPlainSpace(Account from, Account to, long amount) {
        try (MapperSpace space = world.startMapperSpace()) {
            bank.accounts.get(to.getEntity());
            bank.accounts.get(from.getEntity());
            bank.move(from, to, amount);
        }
    }

    private void moveWithReceipt(Account from, Account to, long amount) {
        Entity payee = to.getEntity();
        bank.moveIfCovered(from, to, amount);
        Receipt previous = bank.receipts.detachComponent(payee);
        bank.receipts.attachComponent(payee, new Receipt(previous.number + 1));
    }

    private void failHalfWay(Account account, long amount) {
        try {
            world.atomically(() -> {
                bank.book(account, amount);
                bank.loans.attachComponent(world.createEntity(), new Loan(account, amount));
                throw new Journal.Mishap();
            });
            bank.findings.require(false, "a body's exception reaches the caller");
        } catch (Journal.Mishap expected) {
            // The audits find the money if any of it was committed.
        }
    }

    private void lendOrCollect(Account lender, long amount) {
        Entity entity = latestLoan;
        latestLoan = entity == null ? lend(lender, amount) : null;
        if (entity != null) {
            world.atomically(() -> collect(entity));
        }
    }

    private Entity lend(Account lender, long amount) {
        try (MapperSpace space = world.startMapperSpace()) {
            Entity entity = world.createEntity();
            bank.loans.attachComponent(entity, new Loan(lender, amount));
            bookAsLent(lender, amount);
            bank.journal.loansMade.increment();
            return entity;
        }
    }

    /** Races with the tick, which pays loans back by assigning their fields. */
    private void collect(Entity entity) {
        Loan loan = bank.loans.get(entity);
        bookAsLent(loan.lender, -loan.amount);
        bank.loans.updateComponent(loan, () -> loan.amount = 0);
        world.removeEntity(entity);
    }

    private void bookAsLent(Account lender, long amount) {
        bank.accounts.updateComponent(lender, () -> {
            lender.balance -= amount;
            lender.lent += amount;
            Journal.expectUpdateOf(lender);
        });
    }

    private void toggleFlag(Entity entity) {
        Mapper<Flag> flags = world.getMapper(Flag.class);
        switch (random.nextInt(4)) {
            case 0 -> entity.add(new Flag());
            case 1 -> entity.remove(Flag.class);
            case 2 -> flags.detachComponent(entity);
            default ->
                world.atomically(() -> {
                    if (!flags.isIn(entity)) {
                        flags.attachComponent(entity, new Flag());
                    }
                });
        }
    }

    private void comeOrGo() {
        if (visitor.isAlive()) {
            bank.engine.removeEntity(visitor);
        } else {
            bank.engine.addEntity(visitor.add(new Flag()));
        }
    }
}

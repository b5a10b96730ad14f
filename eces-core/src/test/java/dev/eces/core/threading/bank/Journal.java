package dev.eces.core.threading.bank;

import static org.assertj.core.api.Assertions.assertThat;

import dev.eces.core.ComponentStatus;
import dev.eces.core.LocalComponent;
import dev.eces.core.LocalMapper;
import dev.eces.core.RootSystem;
import dev.eces.core.annotations.ComponentStateIs;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.LongAdder;

/** Listens in every way, and checks that each event comes once and in the promised order. */
final class Journal extends RootSystem {
    /** Thrown on purpose, by code whose queued changes would create money if they committed. */
    static final class Mishap extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Mishap() {
            super("injected", null, false, false);
        }
    }

    /** What the async listeners know of one account. Only "one call at a time" protects it. */
    static final class Page extends LocalComponent {
        final AtomicBoolean inCall = new AtomicBoolean();
        long receiptEvents;
        long updates;

        @Override
        public Object init() {
            return this;
        }
    }

    /** The updates that this thread has committed and not yet heard, in commit order. */
    private static final ThreadLocal<Queue<Account>> DUE = ThreadLocal.withInitial(ArrayDeque::new);

    private static final int UPDATES_BETWEEN_REACTIONS = 16;
    private static final int FEE = 3;

    final LongAdder loansMade = new LongAdder();
    final LongAdder mishapsThrown = new LongAdder();

    private final Bank bank;
    private final Findings findings;
    private final LocalMapper<Page> pages;
    private final LongAdder loansOpened = new LongAdder();
    private final LongAdder loansClosed = new LongAdder();
    private final LongAdder feesTaken = new LongAdder();
    private final LongAdder feesReturned = new LongAdder();

    Journal(Bank bank) {
        super(bank.world);
        this.bank = bank;
        this.findings = bank.findings;
        this.pages = controller.getLocalMapper(this, Page.class);
    }

    /** Called by each update job. */
    static void expectUpdateOf(Account account) {
        account.updates++;
        DUE.get().add(account);
    }

    void requireAllHeard() {
        findings.require(DUE.get().isEmpty(), "listeners have finished when a close returns");
    }

    @ComponentStateIs(State = ComponentStatus.Updated)
    public void onUpdate(Account account) {
        findings.require(DUE.get().poll() == account, "a thread's events are heard once, in commit order");
        long updates = account.updates;
        if (updates % UPDATES_BETWEEN_REACTIONS == 0) {
            // Its events must join the end of the queue.
            bank.move(account, bank.accountAfter(account), 0);
        }
        findings.require(account.updates == updates, "a listener's component keeps still");
    }

    @ComponentStateIs(State = ComponentStatus.Updated, priority = 1)
    public void failNowAndThen(Account account) {
        if (account.updates % UPDATES_BETWEEN_REACTIONS == 1) {
            bank.book(account, 1);
            mishapsThrown.increment();
            throw new Mishap();
        }
    }

    @ComponentStateIs(State = ComponentStatus.Updated, async = true)
    public void onUpdateLater(Account account) {
        pages.get(account.getEntity()).updates++;
    }

    /** Receipt n must be heard twice, for its start and its end, before receipt n + 1. */
    @ComponentStateIs(async = true)
    public void onReceiptLater(Receipt receipt) {
        Page page = pages.get(receipt.getEntity());
        findings.require(!page.inCall.getAndSet(true), "an async listener gets an entity's events one at a time");
        findings.require(page.receiptEvents++ / 2 == receipt.number, "async events come in commit order");
        page.inCall.set(false);
    }

    @ComponentStateIs(State = ComponentStatus.New)
    public void onLoanOpened(Loan loan) {
        loansOpened.increment();
    }

    @ComponentStateIs(State = ComponentStatus.Destroyed)
    public void onLoanClosed(Loan loan) {
        loansClosed.increment();
        findings.require(loan.amount == 0, "a removal commits with the updates of its space");
    }

    @ComponentStateIs(State = ComponentStatus.New, atomic = true)
    public void takeFee(Loan loan) {
        bank.moveIfCovered(bank.accountAfter(loan.lender), loan.lender, FEE);
        bank.loans.updateComponent(loan, feesTaken::increment);
    }

    @ComponentStateIs(State = ComponentStatus.Destroyed, async = true, atomic = true)
    public void returnFeeLater(Loan loan) {
        bank.moveIfCovered(loan.lender, bank.accountAfter(loan.lender), FEE);
        bank.loans.updateComponent(loan, feesReturned::increment);
    }

    /** The world must be at rest. */
    void assertEachEventWasHeardOnce() {
        for (Account account : bank.all) {
            Page page = pages.get(account.getEntity());
            assertThat(page.updates).as("async updates heard").isEqualTo(account.updates);
            assertThat(page.receiptEvents)
                    .as("async receipt events heard")
                    .isEqualTo(bank.receipts.get(account.getEntity()).number * 2 + 1);
        }
        long made = loansMade.sum();
        long closed = made - bank.world.find(Bank.LOANS).size();
        assertThat(loansOpened.sum()).as("new loans heard").isEqualTo(made);
        assertThat(loansClosed.sum()).as("destroyed loans heard").isEqualTo(closed);
        assertThat(feesTaken.sum()).as("commits of the atomic listener").isEqualTo(made);
        assertThat(feesReturned.sum())
                .as("commits of the async atomic listener")
                .isEqualTo(closed);
    }
}

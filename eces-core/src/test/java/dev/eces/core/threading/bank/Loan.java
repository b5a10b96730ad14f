package dev.eces.core.threading.bank;

import dev.eces.core.Component;

/** Money on an entity that comes and goes. A teller or the tick pays it back, whichever is first. */
final class Loan extends Component {
    final Account lender;

    /** Zero once it is paid back. */
    long amount;

    Loan(Account lender, long amount) {
        this.lender = lender;
        this.amount = amount;
    }
}

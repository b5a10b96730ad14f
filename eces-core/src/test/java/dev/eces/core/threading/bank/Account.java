package dev.eces.core.threading.bank;

import dev.eces.core.Component;

/** Money that only the library's locks protect. */
final class Account extends Component {
    static final long OPENING_BALANCE = 100;

    /** Whether it is debited only after a check of the balance, and so must never be overdrawn. */
    final boolean guarded;

    long balance = OPENING_BALANCE;
    /** What the account has out in {@link Loan}s. */
    long lent;
    /** The update jobs that have run on it, each of which is owed one event. */
    long updates;

    Account(boolean guarded) {
        this.guarded = guarded;
    }
}

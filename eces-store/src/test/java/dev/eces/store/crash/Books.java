package dev.eces.store.crash;

import dev.eces.core.Component;
import dev.eces.core.Entity;
import dev.eces.core.annotations.Key;
import dev.eces.core.annotations.Linked;
import dev.eces.core.annotations.OnRemoval;
import dev.eces.store.Stored;

/**
 * The bank's components and rules. What a teller's n-th transfer does depends on nothing but the teller and n, so the
 * whole world follows from how many transfers each has made and how many each listener has answered.
 */
final class Books {
    static final int ACCOUNTS = 6;
    static final long OPENING_CENTS = 1_000_000;

    static final int TELLERS = 4;
    static final int TICK_TELLER = TELLERS - 1;

    /** How many of a teller's orders are in the world. Each further one removes the oldest. */
    static final int OPEN_ORDERS = 3;

    private Books() {}

    static Class<?>[] types() {
        return new Class<?>[] {
            Account.class,
            Teller.class,
            Stamp.class,
            Order.class,
            Memo.class,
            Pin.class,
            Parcel.class,
            Receipt.class,
            Tally.class,
            Clock.class
        };
    }

    /** The listeners that answer with a commit, which moves a cent from the teller's purse to a tally. */
    enum Answer {
        PLAIN_NEW(0),
        PLAIN_UPDATED(0),
        PLAIN_DIRECT(0),
        PLAIN_DESTROYED(OPEN_ORDERS),
        PLAIN_DETACHED(OPEN_ORDERS),
        ATOMIC_NEW(0),
        ATOMIC_CASCADE(OPEN_ORDERS),
        ASYNC_ATOMIC_IN_ORDER(0),
        ASYNC_ATOMIC_RECEIPT(0),
        ASYNC_ATOMIC_DESTROYED(OPEN_ORDERS);

        private final int lag;

        Answer(int lag) {
            this.lag = lag;
        }

        /** Returns how many events so many transfers raise for it. They are numbered from 1. */
        long events(long transfers) {
            return Math.max(0, transfers - lag);
        }

        boolean isAsync() {
            return name().startsWith("ASYNC");
        }

        long key(int teller) {
            return reference(teller, name().hashCode());
        }
    }

    static long reference(int teller, long number) {
        return number * TELLERS + teller;
    }

    static int neighbour(int teller) {
        return (teller + 1) % TELLERS;
    }

    /** Returns the number of the account that pays for the answers to a teller's events. */
    static long purse(int teller) {
        return (long) ACCOUNTS + teller;
    }

    static boolean takesTheWorld(int teller, long number) {
        return teller == TICK_TELLER || scramble(number + teller) % 8 == 0;
    }

    static int payer(int teller, long number) {
        return (int) (scramble(reference(teller, number)) % ACCOUNTS);
    }

    static int payee(int teller, long number) {
        return (int) ((payer(teller, number) + 1 + number % (ACCOUNTS - 1)) % ACCOUNTS);
    }

    static long cents(int teller, long number) {
        return 1 + scramble(reference(teller, number)) % 9973;
    }

    /** In a sum of these, an event that is missing and another that counts twice do not cancel out. */
    static long scramble(long number) {
        long bits = number * 0x9E3779B97F4A7C15L;
        return ((bits ^ (bits >>> 32)) * 0xBF58476D1CE4E5B9L) >>> 28;
    }

    @Stored
    static final class Account extends Component {
        @Key
        final long key;

        /** It has no component, so only these links bring it back. */
        @Linked
        final Entity bank;

        long cents;

        Account(long key, Entity bank, long cents) {
            this.key = key;
            this.bank = bank;
            this.cents = cents;
        }
    }

    @Stored
    static final class Teller extends Component {
        @Key
        final long key;

        long transfers;

        /** The neighbour's transfers, as the last transfer read them. */
        long neighbours;

        /** The id of an entity that the last transfer saw, and that never had a row. */
        long passerBy;

        Teller(long key) {
            this.key = key;
        }
    }

    /** Belongs to one transfer of one teller. */
    abstract static class Paper extends Component {
        final int teller;
        final long number;

        Paper(int teller, long number) {
            this.teller = teller;
            this.number = number;
        }
    }

    /** Each transfer replaces the one on its teller's entity, and so hands its key on. */
    @Stored
    static final class Stamp extends Paper {
        @Key
        final long key;

        Stamp(int teller, long number) {
            super(teller, number);
            this.key = teller;
        }
    }

    @Stored
    static final class Order extends Paper {
        @Key
        final long key;

        Order(int teller, long number) {
            super(teller, number);
            this.key = reference(teller, number);
            Cues.restoring();
        }
    }

    /** Beside an order, for those who hear of its removal. */
    @Stored
    static final class Memo extends Paper {
        Memo(int teller, long number) {
            super(teller, number);
        }
    }

    /** Beside an order. It links to the order before, and has that one's number. */
    @Stored
    static final class Pin extends Paper {
        @Linked(OnRemoval.DETACH)
        final Entity order;

        Pin(int teller, long number, Entity order) {
            super(teller, number);
            this.order = order;
        }
    }

    @Stored
    static final class Parcel extends Paper {
        @Linked(OnRemoval.REMOVE_ENTITY)
        final Entity order;

        Parcel(int teller, long number, Entity order) {
            super(teller, number);
            this.order = order;
        }
    }

    /** One listener adds it by a direct change, and another removes it. It has no key that would stop a second one. */
    @Stored
    static final class Receipt extends Paper {
        Receipt(int teller, long number) {
            super(teller, number);
        }
    }

    /** What one listener has answered for one teller. */
    @Stored
    static final class Tally extends Component {
        @Key
        final long key;

        long cents;
        long checksum;

        Tally(long key) {
            this.key = key;
            Cues.restoring();
        }
    }

    /** Merely assigned, so that the sweep writes between the commits. */
    @Stored
    static final class Clock extends Component {
        long ticks;
    }
}

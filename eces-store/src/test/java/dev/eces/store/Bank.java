package dev.eces.store;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import dev.eces.core.Component;
import dev.eces.core.Entity;
import dev.eces.core.annotations.Key;
import dev.eces.core.annotations.Linked;
import dev.eces.core.annotations.OnRemoval;

/** The components of the contract tests. */
final class Bank {
    static final Class<?>[] TYPES = {Account.class, Card.class, Note.class, Counter.class, Slow.class};

    private Bank() {}

    @Stored
    static class Account extends Component {
        @Key
        final String name;

        long cents;

        Account(String name, long cents) {
            this.name = name;
            this.cents = cents;
        }
    }

    @Stored
    static class Card extends Component {
        @Linked(OnRemoval.REMOVE_ENTITY)
        final Entity account;

        Card(Entity account) {
            this.account = account;
        }
    }

    @Stored
    static class Note extends Component {
        String text;
        Entity about;

        Note(String text) {
            this.text = text;
        }
    }

    @Stored
    static class Counter extends Component {
        int count;
    }

    /** Is not stored. */
    static class Scratch extends Component {
        int count;
    }

    /** Lets a test act while a component is being encoded. */
    @Stored
    static class Slow extends Component {
        final Pause pause = new Pause(0);
    }

    static final class Pause {
        volatile Runnable whenEncoded = () -> {};
        int value;

        @JsonCreator
        Pause(int value) {
            this.value = value;
        }

        @JsonValue
        int value() {
            whenEncoded.run();
            return value;
        }
    }
}

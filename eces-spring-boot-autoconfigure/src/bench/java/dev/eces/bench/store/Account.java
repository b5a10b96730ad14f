package dev.eces.bench.store;

import dev.eces.core.Component;
import dev.eces.store.Stored;

@Stored
final class Account extends Component {
    long cents;

    Account(long cents) {
        this.cents = cents;
    }
}

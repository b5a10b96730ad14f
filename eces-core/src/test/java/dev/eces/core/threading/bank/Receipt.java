package dev.eces.core.threading.bank;

import dev.eces.core.Component;

/** Each receipt replaces its predecessor on an account's entity, so the numbers show the order of the commits. */
final class Receipt extends Component {
    final long number;

    Receipt(long number) {
        this.number = number;
    }
}

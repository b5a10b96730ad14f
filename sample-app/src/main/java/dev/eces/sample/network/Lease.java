package dev.eces.sample.network;

import dev.eces.core.Component;
import dev.eces.store.Stored;

/**
 * The tick time until {@link LeaseSystem} ends a flow. It is merely assigned, so the store's sweep finds it, and a crash
 * may give a few seconds back.
 */
@Stored
final class Lease extends Component {
    double secondsLeft;

    Lease(double seconds) {
        this.secondsLeft = seconds;
    }
}

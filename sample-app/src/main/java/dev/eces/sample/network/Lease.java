package dev.eces.sample.network;

import dev.eces.core.Component;

/** The time until {@link LeaseSystem} ends a flow. */
final class Lease extends Component {
    double secondsLeft;

    Lease(double seconds) {
        this.secondsLeft = seconds;
    }
}

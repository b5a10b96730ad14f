package dev.eces.sample.network;

import dev.eces.core.Component;
import dev.eces.core.annotations.ComponentBelongsTo;

/** A request for bandwidth. It never changes, so reading it needs no lock. Older flows have lower ids. */
@ComponentBelongsTo(system = RoutingSystem.class)
final class Flow extends Component {
    final Node source;
    final Node target;
    final long mbps;

    Flow(Node source, Node target, long mbps) {
        this.source = source;
        this.target = target;
        this.mbps = mbps;
    }
}

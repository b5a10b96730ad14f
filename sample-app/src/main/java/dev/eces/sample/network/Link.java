package dev.eces.sample.network;

import dev.eces.core.Component;
import dev.eces.core.annotations.ComponentBelongsTo;

/** Joins two nodes. Both directions share the capacity. */
@ComponentBelongsTo(system = RoutingSystem.class)
final class Link extends Component {
    final Node source;
    final Node target;
    final long capacityMbps;
    long reservedMbps;

    Link(Node source, Node target, long capacityMbps) {
        this.source = source;
        this.target = target;
        this.capacityMbps = capacityMbps;
    }
}

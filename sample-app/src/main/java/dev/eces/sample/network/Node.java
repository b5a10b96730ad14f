package dev.eces.sample.network;

import dev.eces.core.Component;
import dev.eces.core.annotations.ComponentBelongsTo;
import dev.eces.sample.topology.Topology.Site;

/** A place where flows start and end. */
@ComponentBelongsTo(system = RoutingSystem.class)
final class Node extends Component {
    final Site site;

    Node(Site site) {
        this.site = site;
    }
}

package dev.eces.sample.network;

import dev.eces.core.Component;
import dev.eces.core.annotations.ComponentBelongsTo;
import dev.eces.core.annotations.Key;
import dev.eces.sample.topology.Topology.Site;
import dev.eces.store.Stored;

/** A place where flows start and end. */
@Stored
@ComponentBelongsTo(system = RoutingSystem.class)
final class Node extends Component {
    @Key
    final String id;

    final Site site;

    Node(Site site) {
        this.id = site.id();
        this.site = site;
    }
}

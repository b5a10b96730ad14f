package dev.eces.sample.network;

import dev.eces.core.Component;
import dev.eces.core.Entity;
import dev.eces.core.annotations.ComponentBelongsTo;
import dev.eces.core.annotations.Linked;
import dev.eces.store.Stored;
import java.util.List;

/** The links that carry a flow, from its source to its target. A flow that moves gets a new route. */
@Stored
@ComponentBelongsTo(system = RoutingSystem.class)
final class Route extends Component {
    @Linked
    final List<Entity> links;

    final long mbps;

    Route(List<Entity> links, long mbps) {
        this.links = List.copyOf(links);
        this.mbps = mbps;
    }
}

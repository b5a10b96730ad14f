package dev.eces.sample.network;

import dev.eces.core.Component;
import dev.eces.core.annotations.ComponentBelongsTo;
import java.util.List;

/** The links that carry a flow, from its source to its target. A flow that moves gets a new route. */
@ComponentBelongsTo(system = RoutingSystem.class)
final class Route extends Component {
    final Flow flow;
    final List<Link> links;

    Route(Flow flow, List<Link> links) {
        this.flow = flow;
        this.links = List.copyOf(links);
    }
}

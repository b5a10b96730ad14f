package dev.eces.sample.network;

import dev.eces.core.Component;
import dev.eces.core.Entity;
import dev.eces.core.annotations.ComponentBelongsTo;
import dev.eces.core.annotations.Linked;
import dev.eces.store.Stored;

/** Joins two nodes. Both directions share the capacity. */
@Stored
@ComponentBelongsTo(system = RoutingSystem.class)
final class Link extends Component {
    @Linked
    final Entity source;

    @Linked
    final Entity target;

    final long capacityMbps;
    long reservedMbps;

    Link(Entity source, Entity target, long capacityMbps) {
        this.source = source;
        this.target = target;
        this.capacityMbps = capacityMbps;
    }
}

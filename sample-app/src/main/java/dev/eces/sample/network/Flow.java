package dev.eces.sample.network;

import dev.eces.core.Component;
import dev.eces.core.Entity;
import dev.eces.core.annotations.ComponentBelongsTo;
import dev.eces.core.annotations.Linked;
import dev.eces.store.Stored;

/** A request for bandwidth. It never changes, so reading it needs no lock. Older flows have lower ids. */
@Stored
@ComponentBelongsTo(system = RoutingSystem.class)
final class Flow extends Component {
    @Linked
    final Entity source;

    @Linked
    final Entity target;

    final long mbps;

    Flow(Entity source, Entity target, long mbps) {
        this.source = source;
        this.target = target;
        this.mbps = mbps;
    }
}

package dev.eces.sample.network;

import static dev.eces.core.ComponentStatus.Updated;

import dev.eces.core.Controller;
import dev.eces.core.Entity;
import dev.eces.core.Index;
import dev.eces.core.Mapper;
import dev.eces.core.RootSystem;
import dev.eces.core.annotations.ComponentStateIs;
import dev.eces.spring.worlds.PerWorld;
import java.util.List;
import org.springframework.stereotype.Service;

/** Takes links down and brings them back. A link and its routes go in one commit, so no reader sees half of it. */
@Service
@PerWorld
class FailoverSystem extends RootSystem {

    private final Network network;
    private final Mapper<Outage> outages;
    private final Mapper<Route> routes;
    private final Index<Entity, Route> routesByLink;

    FailoverSystem(Controller controller, Network network, Mapper<Outage> outages, Mapper<Route> routes) {
        super(controller);
        this.network = network;
        this.outages = outages;
        this.routes = routes;
        this.routesByLink = routes.index("links", Entity.class);
    }

    @ComponentStateIs(State = Updated, atomic = true)
    void followSwitch(Switch wanted) {
        if (wanted.on) {
            outages.detachComponent(wanted);
        } else if (!outages.isIn(wanted)) {
            outages.attachComponent(wanted, new Outage());
            // If another thread routes a flow over the link meanwhile, this answer is stale and the listener runs
            // again.
            List<Route> broken = routesByLink.all(Network.entityOf(wanted));
            broken.forEach(routes::detachComponent);
            network.release(broken);
        }
    }
}

package dev.eces.sample.network;

import static dev.eces.core.ComponentStatus.Updated;

import dev.eces.core.Controller;
import dev.eces.core.Entity;
import dev.eces.core.Family;
import dev.eces.core.Mapper;
import dev.eces.core.RootSystem;
import dev.eces.core.annotations.ComponentStateIs;
import java.util.ArrayList;
import java.util.List;
import org.springframework.stereotype.Service;

/** Takes links down and brings them back. A link and its routes go in one commit, so no reader sees half of it. */
@Service
class FailoverSystem extends RootSystem {

    private static final Family ROUTED = Family.all(Route.class).get();

    private final Network network;
    private final Mapper<Outage> outages;
    private final Mapper<Route> routes;

    FailoverSystem(Controller controller, Network network, Mapper<Outage> outages, Mapper<Route> routes) {
        super(controller);
        this.network = network;
        this.outages = outages;
        this.routes = routes;
    }

    @ComponentStateIs(State = Updated, atomic = true)
    void followSwitch(Switch wanted) {
        // Also when another thread has done the work below, this one must not reply until the flows have moved.
        network.updateBacklog(Backlog::roomAppeared);
        Link link = wanted.link;
        if (wanted.on) {
            outages.detachComponent(link);
        } else if (!outages.isIn(link)) {
            outages.attachComponent(link, new Outage(link));
            evictFlows(link);
        }
    }

    private void evictFlows(Link link) {
        List<Route> broken = new ArrayList<>();
        for (Entity flow : controller.find(ROUTED)) {
            Route route = routes.get(flow);
            if (route != null && route.links.contains(link)) {
                routes.detachComponent(flow);
                broken.add(route);
            }
        }
        network.release(broken);
        network.updateBacklog(backlog -> broken.forEach(route -> backlog.add(route.flow)));
    }
}

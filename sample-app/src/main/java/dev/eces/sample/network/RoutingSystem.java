package dev.eces.sample.network;

import static dev.eces.core.ComponentStatus.Updated;

import dev.eces.core.Controller;
import dev.eces.core.Mapper;
import dev.eces.core.RootSystem;
import dev.eces.core.annotations.ComponentStateIs;
import java.util.Collection;
import java.util.List;
import org.jgrapht.Graph;
import org.jgrapht.alg.shortestpath.BFSShortestPath;
import org.jgrapht.graph.MaskSubgraph;
import org.springframework.stereotype.Service;

/** Gives waiting flows, oldest first, the path with the fewest links among those that are up and have room. */
@Service
class RoutingSystem extends RootSystem {

    private final Network network;
    private final Mapper<Link> links;
    private final Mapper<Route> routes;
    private final Mapper<Outage> outages;

    RoutingSystem(
            Controller controller, Network network, Mapper<Link> links, Mapper<Route> routes, Mapper<Outage> outages) {
        super(controller);
        this.network = network;
        this.links = links;
        this.routes = routes;
        this.outages = outages;
    }

    /**
     * Routes one flow at most. Reads do not see queued changes, so a second flow in this commit could be given the same
     * room. Instead, the update of the backlog raises the event that brings the next call.
     *
     * <p>Request threads run this at the same time. It is atomic, so those that lose the race run again.
     */
    @ComponentStateIs(State = Updated, atomic = true)
    void routeNextFlow(Backlog changed) {
        Collection<Flow> untried = network.readBacklog().untried();
        if (untried.isEmpty()) {
            return;
        }
        Bottlenecks bottlenecks = new Bottlenecks(network.graph.edgeSet(), this::room);
        for (Flow flow : untried) {
            if (bottlenecks.letThrough(flow)) {
                reserve(flow, shortestPath(flow));
                return;
            }
        }
        network.updateBacklog(backlog -> backlog.triedAllBefore(Long.MAX_VALUE));
    }

    private long room(Link link) {
        links.acquireReadLock(link);
        return outages.isIn(link) ? 0 : link.capacityMbps - link.reservedMbps;
    }

    private List<Link> shortestPath(Flow flow) {
        Graph<Node, Link> usable = new MaskSubgraph<>(network.graph, node -> false, link -> room(link) < flow.mbps);
        return BFSShortestPath.findPathBetween(usable, flow.source, flow.target).getEdgeList();
    }

    private void reserve(Flow flow, List<Link> path) {
        routes.attachComponent(flow, new Route(flow, path));
        for (Link link : path) {
            links.updateComponent(link, () -> link.reservedMbps += flow.mbps);
        }
        network.updateBacklog(backlog -> {
            backlog.remove(flow);
            backlog.triedAllBefore(flow.getId());
        });
    }
}

package dev.eces.sample.network;

import static dev.eces.core.ComponentStatus.Destroyed;
import static dev.eces.core.ComponentStatus.New;
import static dev.eces.core.ComponentStatus.Updated;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import dev.eces.core.Controller;
import dev.eces.core.Entity;
import dev.eces.core.Family;
import dev.eces.core.Mapper;
import dev.eces.core.RootSystem;
import dev.eces.core.annotations.ComponentStateIs;
import dev.eces.spring.worlds.PerWorld;
import java.util.List;
import java.util.Map;
import org.jgrapht.Graph;
import org.jgrapht.alg.shortestpath.BFSShortestPath;
import org.jgrapht.graph.MaskSubgraph;
import org.springframework.stereotype.Service;

/** Gives waiting flows, oldest first, the path with the fewest links among those that are up and have room. */
@Service
@PerWorld
class RoutingSystem extends RootSystem {

    private static final Family WAITING =
            Family.all(Flow.class).exclude(Route.class).get();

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

    // A new flow makes no room, so unless it fits, the flows that wait need not be looked at.
    @ComponentStateIs(State = New, atomic = true)
    void afterFlow(Flow added) {
        Map<Link, Long> rooms = rooms();
        Bottlenecks bottlenecks = new Bottlenecks(rooms);
        if (bottlenecks.letThrough(added)) {
            routeOldestThatFits(rooms, bottlenecks);
        }
    }

    @ComponentStateIs(State = Destroyed, atomic = true)
    void afterEnd(Flow ended) {
        routeNextFlow();
    }

    @ComponentStateIs(State = New, atomic = true)
    void afterRoute(Route route) {
        routeNextFlow();
    }

    // After FailoverSystem. Also when another thread took the link down, this one must not reply until the flows moved.
    @ComponentStateIs(State = Updated, atomic = true, priority = 1)
    void afterSwitch(Switch wanted) {
        routeNextFlow();
    }

    private void routeNextFlow() {
        if (controller.count(WAITING) > 0) {
            Map<Link, Long> rooms = rooms();
            routeOldestThatFits(rooms, new Bottlenecks(rooms));
        }
    }

    /**
     * Routes one flow at most. Reads do not see queued changes, so a second flow in this commit could be given the same
     * room. Instead, the new route brings the next call. Of threads that race here, those that lose run again.
     */
    private void routeOldestThatFits(Map<Link, Long> rooms, Bottlenecks bottlenecks) {
        controller.find(WAITING).stream()
                .map(entity -> requireNonNull(entity.getComponent(Flow.class)))
                .filter(bottlenecks::letThrough)
                .findFirst()
                .ifPresent(flow -> reserve(flow, rooms));
    }

    // Read once: an outage may appear at any time, and the search must not see the graph change under it.
    private Map<Link, Long> rooms() {
        return network.graph.edgeSet().stream().collect(toMap(link -> link, this::room));
    }

    private long room(Link link) {
        links.acquireReadLock(link);
        return outages.isIn(link) ? 0 : link.capacityMbps - link.reservedMbps;
    }

    private void reserve(Flow flow, Map<Link, Long> rooms) {
        Graph<Entity, Link> usable =
                new MaskSubgraph<>(network.graph, node -> false, link -> rooms.getOrDefault(link, 0L) < flow.mbps);
        List<Link> path = BFSShortestPath.findPathBetween(usable, flow.source, flow.target)
                .getEdgeList();
        routes.attachComponent(
                flow, new Route(path.stream().map(Network::entityOf).toList(), flow.mbps));
        path.forEach(link -> links.updateComponent(link, () -> link.reservedMbps += flow.mbps));
    }
}

package dev.eces.sample.network;

import static java.util.Objects.requireNonNull;

import dev.eces.core.Controller;
import dev.eces.core.Entity;
import dev.eces.core.Mapper;
import dev.eces.sample.topology.Topology;
import dev.eces.sample.topology.Topology.Cable;
import dev.eces.sample.topology.Topology.Site;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jgrapht.Graph;
import org.jgrapht.graph.Multigraph;
import org.springframework.stereotype.Service;

/** Creates the nodes, links and backlog, and holds the steps that several systems share. */
@Service
class Network {

    // These three never change after start-up, so any thread may read them.
    final String name;
    final Map<String, Node> nodesById = new HashMap<>();
    final Graph<Node, Link> graph = new Multigraph<>(Link.class);

    private final Mapper<Link> links;
    private final Mapper<Backlog> backlogs;
    private final Entity backlogEntity;

    Network(Topology topology, Controller controller, Mapper<Link> links, Mapper<Backlog> backlogs) {
        this.name = topology.name();
        this.links = links;
        this.backlogs = backlogs;
        this.backlogEntity = controller.createEntity().add(new Backlog());
        for (Site site : topology.sites()) {
            Node node = controller.createEntity().addAndReturn(new Node(site));
            nodesById.put(site.id(), node);
            graph.addVertex(node);
        }
        for (Cable cable : topology.cables()) {
            Link link = new Link(node(cable.source()), node(cable.target()), cable.capacityMbps());
            controller.createEntity().add(link).add(new Switch(link));
            graph.addEdge(link.source, link.target, link);
        }
    }

    Node node(String id) {
        return requireNonNull(nodesById.get(id), () -> "No node has the id " + id);
    }

    /** Read-locks the backlog, which holds the flows and links still until the caller's space closes. */
    Backlog readBacklog() {
        return requireNonNull(backlogs.get(backlogEntity));
    }

    /** Queues a change to the backlog. Once committed, it wakes {@link RoutingSystem}. */
    void updateBacklog(Consumer<Backlog> change) {
        Backlog backlog = readBacklog();
        backlogs.updateComponent(backlog, () -> change.accept(backlog));
    }

    /** Queues giving back the routes' bandwidth, as one update for each link. */
    void release(List<Route> routes) {
        Map<Link, Long> freed = new HashMap<>();
        for (Route route : routes) {
            route.links.forEach(link -> freed.merge(link, route.flow.mbps, Long::sum));
        }
        freed.forEach((link, mbps) -> links.updateComponent(link, () -> link.reservedMbps -= mbps));
        updateBacklog(Backlog::roomAppeared);
    }
}

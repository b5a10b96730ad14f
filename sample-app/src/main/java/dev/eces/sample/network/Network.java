package dev.eces.sample.network;

import static java.util.Objects.requireNonNull;

import dev.eces.core.Component;
import dev.eces.core.Controller;
import dev.eces.core.Entity;
import dev.eces.core.Family;
import dev.eces.core.Index;
import dev.eces.core.Mapper;
import dev.eces.sample.topology.Topology;
import dev.eces.sample.topology.Topology.Cable;
import dev.eces.sample.topology.Topology.Site;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jgrapht.Graph;
import org.jgrapht.graph.Multigraph;
import org.springframework.stereotype.Service;

/** Creates the nodes and links unless the store has brought them back, and holds the steps that several systems share. */
@Service
class Network {

    static final Family FLOWS = Family.all(Flow.class).get();
    private static final Family NODES = Family.all(Node.class).get();

    final String name;
    final Index<String, Node> nodesById;
    // Derived from the world for the path search. It never changes after start-up, so any thread may read it.
    final Graph<Entity, Link> graph = new Multigraph<>(Link.class);

    private final Mapper<Node> nodes;
    private final Mapper<Link> links;

    Network(Topology topology, Controller controller, Mapper<Node> nodes, Mapper<Link> links) {
        this.name = topology.name();
        this.nodes = nodes;
        this.links = links;
        this.nodesById = nodes.index("id", String.class);
        if (controller.count(NODES) == 0) {
            controller.atomically(() -> create(topology, controller));
        }
        controller.find(NODES).forEach(graph::addVertex);
        for (Entity entity : controller.find(Family.all(Link.class).get())) {
            Link link = link(entity);
            graph.addEdge(link.source, link.target, link);
        }
        topology.requireSameAs(
                graph.vertexSet().stream().map(this::site).toList(),
                graph.edgeSet().stream().map(this::cable).toList());
    }

    private Cable cable(Link link) {
        return new Cable(site(link.source).id(), site(link.target).id(), link.capacityMbps);
    }

    private void create(Topology topology, Controller controller) {
        // The index does not show nodes that are only queued.
        Map<String, Entity> created = new HashMap<>();
        for (Site site : topology.sites()) {
            nodes.attachComponent(created.computeIfAbsent(site.id(), id -> controller.createEntity()), new Node(site));
        }
        for (Cable cable : topology.cables()) {
            Entity source = requireNonNull(created.get(cable.source()));
            Link link = new Link(source, requireNonNull(created.get(cable.target())), cable.capacityMbps());
            links.attachComponent(controller.createEntity(), link);
            controller.getMapper(Switch.class).attachComponent(link, new Switch());
        }
    }

    static Entity entityOf(Component attached) {
        return requireNonNull(attached.getEntity());
    }

    Entity node(String id) {
        return entityOf(requireNonNull(nodesById.get(id), () -> "No node has the id " + id));
    }

    // These two take no lock, which final fields do not need.
    Site site(Entity node) {
        return requireNonNull(nodes.getOptimistic(node)).site;
    }

    Link link(Entity link) {
        return requireNonNull(links.getOptimistic(link));
    }

    /** Queues giving back the routes' bandwidth, as one update for each link. */
    void release(List<Route> routes) {
        Map<Link, Long> freed = new HashMap<>();
        routes.forEach(route -> route.links.forEach(entity -> freed.merge(link(entity), route.mbps, Long::sum)));
        freed.forEach((link, mbps) -> links.updateComponent(link, () -> link.reservedMbps -= mbps));
    }
}

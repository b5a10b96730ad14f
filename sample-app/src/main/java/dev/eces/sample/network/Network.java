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
import dev.eces.spring.worlds.PerWorld;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jgrapht.Graph;
import org.jgrapht.graph.Multigraph;
import org.springframework.stereotype.Service;

/** Builds the nodes and links of one world, and holds the steps that several systems share. */
@Service
@PerWorld
class Network {

    static final Family FLOWS = Family.all(Flow.class).get();
    private static final Family NODES = Family.all(Node.class).get();

    final Index<String, Node> nodesById;
    // Derived from the world for the path search. It is replaced once and never changed, so any thread may read it.
    volatile Graph<Entity, Link> graph = new Multigraph<>(Link.class);

    private final Controller controller;
    private final Mapper<Node> nodes;
    private final Mapper<Link> links;

    Network(Controller controller, Mapper<Node> nodes, Mapper<Link> links) {
        this.controller = controller;
        this.nodes = nodes;
        this.links = links;
        this.nodesById = nodes.index("id", String.class);
        deriveGraph();
    }

    /** Adds all nodes and links in one commit, which no crash can cut in half. Returns false if the world has some. */
    boolean build(UUID upload, Topology topology) {
        boolean first = controller.atomically(() -> {
            if (controller.count(NODES) > 0) {
                return false;
            }
            create(topology);
            controller
                    .getMapper(Origin.class)
                    .attachComponent(controller.createEntity(), new Origin(upload, topology.name()));
            return true;
        });
        return isBuilt() && first;
    }

    /** It asks the world, since a build that timed out in an outage still takes effect. */
    boolean isBuilt() {
        if (graph.vertexSet().isEmpty()) {
            deriveGraph();
        }
        return !graph.vertexSet().isEmpty();
    }

    private void deriveGraph() {
        if (controller.count(NODES) > 0) {
            graph = controller.atomically(() -> {
                Graph<Entity, Link> derived = new Multigraph<>(Link.class);
                controller.find(NODES).forEach(derived::addVertex);
                for (Entity entity : controller.find(Family.all(Link.class).get())) {
                    Link link = link(entity);
                    derived.addEdge(link.source, link.target, link);
                }
                return derived;
            });
        }
    }

    private void create(Topology topology) {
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

package dev.eces.sample.network;

import static java.util.Objects.requireNonNull;

import dev.eces.core.Controller;
import dev.eces.core.Entity;
import dev.eces.core.Family;
import dev.eces.core.Mapper;
import dev.eces.sample.topology.Topology.Site;
import dev.eces.spring.worlds.PerWorld;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;

/**
 * Copies of the world for clients. Each shows one moment between two commits, since {@code atomically} reads again
 * if anything changed meanwhile. Call these from any thread: they block while a commit or a tick system runs, and
 * until what they show is on disk.
 */
@Service
@PerWorld
public class Views {

    /** The whole network. */
    public record NetworkView(String name, List<Site> nodes, List<LinkView> links) {}

    /** The upload that a network came from, and what its file calls it. */
    public record OriginView(UUID upload, String title) {}

    /** A link between two node ids. */
    public record LinkView(long id, String source, String target, long capacityMbps, long reservedMbps, boolean up) {}

    /** A flow, with the ids of its links from source to target. */
    public record FlowView(long id, String source, String target, long mbps, Status status, List<Long> links) {}

    /** Whether a flow has a path. */
    public enum Status {
        ROUTED,
        WAITING
    }

    private final Controller controller;
    private final Network network;
    private final Mapper<Link> links;
    private final Mapper<Outage> outages;
    private final Mapper<Flow> flows;
    private final Mapper<Route> routes;

    Views(
            Controller controller,
            Network network,
            Mapper<Link> links,
            Mapper<Outage> outages,
            Mapper<Flow> flows,
            Mapper<Route> routes) {
        this.controller = controller;
        this.network = network;
        this.links = links;
        this.outages = outages;
        this.flows = flows;
        this.routes = routes;
    }

    /** Whether the world has its nodes and links yet. */
    public boolean hasNetwork() {
        return network.isBuilt();
    }

    /** Whether the network has this node. */
    public boolean hasNode(String id) {
        return network.nodesById.get(id) != null;
    }

    /** Where the network came from. The world must have one. */
    public OriginView origin() {
        Entity entity = controller.find(Family.all(Origin.class).get()).get(0);
        Origin origin = requireNonNull(entity.getComponent(Origin.class));
        return new OriginView(origin.upload, origin.title);
    }

    /** The nodes, in the file's order. */
    public List<Site> nodes() {
        return network.graph.vertexSet().stream().map(network::site).toList();
    }

    /** The links, in the file's order. */
    public List<LinkView> links() {
        return controller.atomically(
                () -> network.graph.edgeSet().stream().map(this::view).toList());
    }

    /** The link with this id, if there is one. */
    public Optional<LinkView> link(long id) {
        return controller.atomically(() ->
                Optional.ofNullable(controller.getEntity(id)).map(links::get).map(this::view));
    }

    /** All flows, oldest first. */
    public List<FlowView> flows() {
        return controller.atomically(() -> controller.find(Network.FLOWS).stream()
                .flatMap(entity -> flow(entity).stream())
                .toList());
    }

    /** The flow with this id, if there is one. */
    public Optional<FlowView> flow(long id) {
        return controller.atomically(
                () -> Optional.ofNullable(controller.getEntity(id)).flatMap(this::flow));
    }

    /** The flow on this entity. A removed entity keeps its components, so a flow that has ended shows as it was. */
    public Optional<FlowView> flow(Entity entity) {
        return controller.atomically(
                () -> Optional.ofNullable(flows.get(entity)).map(flow -> view(flow, routes.get(entity))));
    }

    private LinkView view(Link link) {
        links.acquireReadLock(link);
        return new LinkView(
                link.getId(),
                network.site(link.source).id(),
                network.site(link.target).id(),
                link.capacityMbps,
                link.reservedMbps,
                !outages.isIn(link));
    }

    private FlowView view(Flow flow, @Nullable Route route) {
        return new FlowView(
                flow.getId(),
                network.site(flow.source).id(),
                network.site(flow.target).id(),
                flow.mbps,
                route == null ? Status.WAITING : Status.ROUTED,
                route == null
                        ? List.of()
                        : route.links.stream().map(Entity::getId).toList());
    }
}

package dev.eces.sample.network;

import dev.eces.core.Controller;
import dev.eces.core.Entity;
import dev.eces.core.Mapper;
import dev.eces.spring.worlds.PerWorld;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;

/**
 * The changes that clients ask for. Call these from any thread: each blocks until its commit and the routing that it
 * caused are on disk. Tick systems call them too, and the routing then follows their update.
 */
@Service
@PerWorld
public class Reservations {

    /** The most flows that may exist at once, routed or waiting. */
    public static final int MAX_FLOWS = 10_000;

    private final Controller controller;
    private final Network network;
    private final Mapper<Flow> flows;
    private final Mapper<Route> routes;
    private final Mapper<Lease> leases;
    private final Mapper<Switch> switches;
    private final Mapper<Intake> intakes;
    private final Intake intake = new Intake();

    Reservations(
            Controller controller,
            Network network,
            Mapper<Flow> flows,
            Mapper<Route> routes,
            Mapper<Lease> leases,
            Mapper<Switch> switches,
            Mapper<Intake> intakes) {
        this.controller = controller;
        this.network = network;
        this.flows = flows;
        this.routes = routes;
        this.leases = leases;
        this.switches = switches;
        this.intakes = intakes;
        intakes.attachComponent(controller.createEntity(), intake);
    }

    /** Adds a flow between two different nodes. Returns its entity, or nothing if the limit is reached. */
    public Optional<Entity> addFlow(String source, String target, long mbps, @Nullable Double leaseSeconds) {
        // Check, then act: if two clients see the last free place, the one that commits second runs again.
        return controller.atomically(() -> {
            if (controller.count(Network.FLOWS) >= MAX_FLOWS) {
                return Optional.empty();
            }
            intakes.acquireReadLock(intake);
            intakes.updateComponent(intake, () -> intake.flowsAdded++);
            Entity entity = controller.createEntity();
            flows.attachComponent(entity, new Flow(network.node(source), network.node(target), mbps));
            if (leaseSeconds != null) {
                leases.attachComponent(entity, new Lease(leaseSeconds));
            }
            return Optional.of(entity);
        });
    }

    /** Removes a flow and frees its bandwidth. Returns false if there is no such flow. */
    public boolean endFlow(long id) {
        return controller.atomically(() -> {
            Entity entity = controller.getEntity(id);
            if (entity == null || !flows.isIn(entity)) {
                return false;
            }
            Route route = routes.get(entity);
            if (route != null) {
                network.release(List.of(route));
            }
            controller.removeEntity(entity);
            return true;
        });
    }

    /** Fails or repairs a link. An id that is no link's changes nothing. */
    public void switchLink(long id, boolean up) {
        Entity entity = controller.getEntity(id);
        Switch wanted = entity == null ? null : switches.get(entity);
        if (wanted != null) {
            // Outside a space, a mapper call is a commit of its own.
            switches.updateComponent(wanted, () -> wanted.on = up);
        }
    }
}

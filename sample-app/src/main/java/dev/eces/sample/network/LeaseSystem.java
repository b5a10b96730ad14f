package dev.eces.sample.network;

import static java.util.Objects.requireNonNull;

import dev.eces.core.Entity;
import dev.eces.core.Family;
import dev.eces.core.engine.ComponentMapper;
import dev.eces.core.engine.IteratingSystem;
import dev.eces.spring.worlds.PerWorld;
import org.springframework.stereotype.Service;

/** Counts leases down on every tick, and ends the flows whose time is up. */
@Service
@PerWorld
class LeaseSystem extends IteratingSystem {

    private final Reservations reservations;
    private final ComponentMapper<Lease> leases;

    LeaseSystem(Reservations reservations, ComponentMapper<Lease> leases) {
        super(Family.all(Flow.class, Lease.class).get());
        this.reservations = reservations;
        this.leases = leases;
    }

    @Override
    protected void processEntity(Entity flow, float deltaTime) {
        // A system's update has the world to itself, so it assigns fields directly.
        Lease lease = requireNonNull(leases.get(flow));
        lease.secondsLeft -= deltaTime;
        if (lease.secondsLeft <= 0) {
            reservations.endFlow(flow.getId());
        }
    }
}

package dev.eces.core.threading.bank;

import static org.assertj.core.api.Assertions.assertThat;

import dev.eces.core.Entity;
import dev.eces.core.Family;
import dev.eces.core.engine.EntityListener;
import java.util.HashSet;
import java.util.Set;

/** An entity listener that keeps a family's members in a set that only its having the world protects. */
final class Roll implements EntityListener {
    private final Bank bank;
    private final Family family;
    private final Set<Entity> members = new HashSet<>();
    private long calls;

    Roll(Bank bank, Family family) {
        this.bank = bank;
        this.family = family;
        bank.engine.addEntityListener(family, this);
    }

    @Override
    public void entityAdded(Entity entity) {
        check(members.add(entity));
    }

    @Override
    public void entityRemoved(Entity entity) {
        check(members.remove(entity));
    }

    private void check(boolean alternated) {
        calls++;
        bank.findings.require(alternated, "entityAdded and entityRemoved alternate");
        bank.findings.require(bank.sumWithoutLocks() == bank.total, "an entity listener has the world to itself");
    }

    /** The world must be at rest. */
    void assertComplete() {
        assertThat(calls).as("calls of the entity listener").isPositive();
        assertThat(members).containsExactlyInAnyOrderElementsOf(bank.world.find(family));
    }
}

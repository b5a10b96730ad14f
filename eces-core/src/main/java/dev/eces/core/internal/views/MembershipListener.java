package dev.eces.core.internal.views;

import dev.eces.core.Entity;

/** Hears an entity enter or leave a family, with the world to itself. */
@FunctionalInterface
public interface MembershipListener {

    void membershipChanged(Entity entity, boolean added);
}

package dev.eces.core.internal.session;

import dev.eces.core.Component;
import dev.eces.core.Entity;
import dev.eces.core.annotations.OnRemoval;
import dev.eces.core.internal.keys.Holders;
import dev.eces.core.internal.keys.Links;
import dev.eces.core.internal.model.Components;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/** Tells whether a keeper would refuse what the removal of an entity implies, before that is made. Needs the world. */
final class Reach {
    private Reach() {}

    static boolean isRefused(World world, Entity removed) {
        Links links = world.types.indexes.links;
        return links.to(removed) != null && world.log.keeper().refusal() != null && reachesKept(world, links, removed);
    }

    private static boolean reachesKept(World world, Links links, Entity removed) {
        Set<Entity> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        Deque<Entity> going = new ArrayDeque<>(List.of(removed));
        for (Entity target = going.poll(); target != null; target = going.poll()) {
            if (world.log.concerns(target)) {
                return true;
            }
            for (Links.Incoming incoming = links.to(target); incoming != null; incoming = incoming.next()) {
                OnRemoval effect = incoming.field.onRemoval;
                for (Component holder : Holders.asList(incoming.holders())) {
                    if (effect == OnRemoval.DETACH && world.log.kept(holder.getClass()) != null) {
                        return true;
                    }
                    if (effect == OnRemoval.REMOVE_ENTITY && seen.add(Components.hostOf(holder))) {
                        going.add(Components.hostOf(holder));
                    }
                }
            }
        }
        return false;
    }
}

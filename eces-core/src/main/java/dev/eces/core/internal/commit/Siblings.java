package dev.eces.core.internal.commit;

import dev.eces.core.Component;
import dev.eces.core.Entity;
import dev.eces.core.exceptions.MapperException;
import dev.eces.core.internal.apply.Change;
import dev.eces.core.internal.model.Components;
import dev.eces.core.internal.model.Labels;
import dev.eces.core.internal.storage.IdentityList;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/** Finds the entity of each attach that named a sibling, which may itself be attached anywhere in the same space. */
final class Siblings {

    private Siblings() {}

    static void resolve(IdentityList<Change> attaches) {
        Map<Component, Change> byComponent = null;
        for (int i = 0; i < attaches.size(); i++) {
            if (attaches.get(i).entity == null) {
                byComponent = byComponent != null ? byComponent : index(attaches);
                resolveChain(attaches.get(i), byComponent);
            }
        }
    }

    private static Map<Component, Change> index(IdentityList<Change> attaches) {
        IdentityHashMap<Component, Change> byComponent = new IdentityHashMap<>(attaches.size());
        attaches.toList().forEach(attach -> byComponent.putIfAbsent(attach.component(), attach));
        return byComponent;
    }

    /** Resolves every attach on the way too, so that a long chain is walked once. */
    private static void resolveChain(Change first, Map<Component, Change> byComponent) {
        List<Change> chain = new ArrayList<>();
        Change attach = first;
        Entity entity = null;
        while (entity == null) {
            chain.add(attach);
            Component sibling = attach.sibling();
            Change next = byComponent.get(sibling);
            // A chain longer than the space has run in a circle, so only an earlier attach can give the entity.
            boolean last = next == null || chain.size() > byComponent.size();
            entity = next == null || last ? Components.entityOf(sibling) : next.entity;
            if (entity == null && last) {
                throw new MapperException("Cannot attach " + Labels.typeOf(attach.component()) + " next to its sibling "
                        + Labels.typeOf(sibling)
                        + ": the sibling has no entity. Attach the sibling to an entity first, "
                        + "or in the same mapper space.");
            }
            attach = next == null ? attach : next;
        }
        for (Change resolved : chain) {
            resolved.entity = entity;
        }
    }
}

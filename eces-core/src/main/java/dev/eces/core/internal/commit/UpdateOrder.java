package dev.eces.core.internal.commit;

import dev.eces.core.Component;
import dev.eces.core.internal.apply.Change;
import dev.eces.core.internal.apply.Changes;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;

/** Decides where the events of a structural commit's updates stand among the others. */
final class UpdateOrder {
    private UpdateOrder() {}

    /** For a commit that has updates. */
    static void decide(Changes changes, Map<Component, Change> leaving) {
        for (int i = 0; i < changes.updates.size(); i++) {
            Change update = changes.updates.get(i);
            Change detach = leaving.get(update.component());
            update.precedesDetach = detach != null && !detach.moves;
        }
        if (changes.attaches.size() > 0 && changes.entities.size() > 0) {
            markFleeting(changes);
        }
    }

    /**
     * A component that is attached to an entity which the same commit removes is in the world neither before nor after.
     */
    private static void markFleeting(Changes changes) {
        Set<Object> fleeting = Collections.newSetFromMap(new IdentityHashMap<>());
        changes.entities.toList().stream()
                .filter(change -> change.kind == Change.Kind.REMOVAL)
                .forEach(removal -> fleeting.add(removal.entity()));
        for (Change attach : changes.attaches.toList()) {
            if (!attach.moves && fleeting.contains(attach.entity())) {
                fleeting.add(attach.component());
            }
        }
        changes.updates.toList().forEach(update -> update.effective = !fleeting.contains(update.component()));
    }
}

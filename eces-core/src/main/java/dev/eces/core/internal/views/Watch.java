package dev.eces.core.internal.views;

import dev.eces.core.Entity;
import dev.eces.core.internal.model.Entities;
import dev.eces.core.internal.model.Signature;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The members of one family as its entity listeners believe them to be, and the entities where they are wrong. */
final class Watch extends Follower {
    final List<Subscription> subscribers = new ArrayList<>();

    private final Watches watches;
    private final Set<Entity> believed = Collections.newSetFromMap(new IdentityHashMap<>());

    /** Each entity about which the belief is wrong, with the debt of the thread whose change made it so. */
    private IdentityHashMap<Entity, Debt> doubts = new IdentityHashMap<>(2);

    /** See {@link Watches#subscribe}. */
    long madeAt;

    Watch(Signature family, List<Entity> members, Watches watches) {
        super(List.of(family));
        this.watches = watches;
        believed.addAll(members);
    }

    @Override
    void refresh(Entity entity, boolean inWorld) {
        if ((inWorld && matches(entity)) == believed.contains(entity)) {
            forget(entity);
        } else if (!doubts.containsKey(entity)) {
            doubts.put(entity, watches.charge(entity, this));
        }
    }

    /** If this debt is to tell the listeners of the entity, adds their calls and counts them as made. */
    void tell(Entity entity, Debt debt, List<Subscription.Call> calls) {
        if (doubts.get(entity) == debt) {
            forget(entity);
            boolean added = believed.add(entity) || !believed.remove(entity);
            subscribers.forEach(subscription -> calls.add(new Subscription.Call(subscription, entity, added)));
        }
    }

    private void forget(Entity entity) {
        if (!doubts.isEmpty() && doubts.remove(entity) != null && doubts.isEmpty()) {
            // An identity map never shrinks.
            doubts = new IdentityHashMap<>(2);
        }
    }

    /** Returns the members as of the last change that has reached this watch. */
    List<Entity> members() {
        return Entities.sortedById(Stream.concat(
                        believed.stream().filter(entity -> !doubts.containsKey(entity)),
                        doubts.keySet().stream().filter(entity -> !believed.contains(entity)))
                .collect(Collectors.toCollection(ArrayList::new)));
    }
}

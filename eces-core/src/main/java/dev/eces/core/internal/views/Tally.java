package dev.eces.core.internal.views;

import dev.eces.core.Entity;
import dev.eces.core.internal.model.Signature;
import dev.eces.core.internal.storage.Marks;
import dev.eces.core.internal.storage.Places;
import java.util.List;

/** Counts a family's members. Unlike a view it never keeps still, so a system sees its own changes in the count. */
final class Tally extends Follower {
    private final Marks members = new Marks();
    private int count;

    Tally(Signature family) {
        super(List.of(family));
    }

    @Override
    void refresh(Entity entity, boolean inWorld) {
        boolean member = inWorld && matches(entity);
        if (members.set(Places.of(entity), member)) {
            count += member ? 1 : -1;
        }
    }

    int count() {
        return count;
    }
}

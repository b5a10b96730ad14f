package dev.eces.core;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One queued change. The commit's check fills in what could not be known when it was queued. */
final class Change {
    enum Kind {
        DETACH,
        ATTACH,
        UPDATE,
        REMOVAL
    }

    final Kind kind;
    private final @Nullable Component component;
    private final @Nullable TypeState state;
    private final @Nullable Runnable job;

    /** Null for an attach to a sibling until the check has found it. */
    @Nullable
    Entity entity;

    @Nullable
    Component sibling;

    /** Whether the change has an effect to announce. A repeated detach, for one, has none. */
    boolean effective;
    /** For an attach: the detach that frees its slot. For a detach: the attach that takes the slot. */
    @Nullable
    Change counterpart;
    /** Whether the component is detached and attached again by the same commit. */
    boolean moves;
    /** For an update: whether the same commit takes the component out of the world by a detach. */
    boolean precedesDetach;

    private Change(
            Kind kind,
            @Nullable Entity entity,
            @Nullable Component component,
            @Nullable TypeState state,
            @Nullable Runnable job) {
        this.kind = kind;
        this.entity = entity;
        this.component = component;
        this.state = state;
        this.job = job;
    }

    static Change attach(@Nullable Entity entity, @Nullable Component sibling, Component component, TypeState state) {
        Change change = new Change(Kind.ATTACH, entity, component, state, null);
        change.sibling = sibling;
        return change;
    }

    static Change detach(Entity entity, Component component, TypeState state) {
        return new Change(Kind.DETACH, entity, component, state, null);
    }

    static Change update(Component component, TypeState state, Runnable job) {
        Change change = new Change(Kind.UPDATE, null, component, state, job);
        change.effective = true;
        return change;
    }

    static Change removal(Entity entity) {
        return new Change(Kind.REMOVAL, entity, null, null, null);
    }

    Entity entity() {
        return Objects.requireNonNull(entity);
    }

    Component component() {
        return Objects.requireNonNull(component);
    }

    TypeState state() {
        return Objects.requireNonNull(state);
    }

    Runnable job() {
        return Objects.requireNonNull(job);
    }
}

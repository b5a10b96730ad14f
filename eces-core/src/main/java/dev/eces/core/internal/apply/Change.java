package dev.eces.core.internal.apply;

import dev.eces.core.Component;
import dev.eces.core.Entity;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One queued change. The commit's check fills in what could not be known when it was queued. */
public final class Change {
    public enum Kind {
        DETACH,
        ATTACH,
        UPDATE,
        ADDITION,
        REMOVAL
    }

    public final Kind kind;
    private final @Nullable Component component;
    private final @Nullable TypeState state;

    /** An update's job, or the sibling of an attach. One field for both keeps a change within 48 bytes. */
    private final @Nullable Object detail;

    /** Null for an attach to a sibling until the check has found it. */
    @Nullable
    public Entity entity;

    /** Whether the change has an effect to announce. A repeated detach, for one, has none. */
    public boolean effective;
    /** For an attach: the detach that frees its slot. For a detach: the attach that takes the slot. */
    @Nullable
    public Change counterpart;
    /** Whether the component is detached and attached again by the same commit. */
    public boolean moves;
    /** For an update: whether the same commit takes the component out of the world by a detach. */
    public boolean precedesDetach;

    /** For an attach: whether it is to detach whatever is in its slot. */
    public boolean replaces;

    /** Whether nobody asked for it: it follows from the commit's other changes. */
    public boolean derived;

    /** For a derived removal: the entity's place, noted so that a large cascade visits each entity fewer times. */
    public int place;

    private Change(
            Kind kind,
            @Nullable Entity entity,
            @Nullable Component component,
            @Nullable TypeState state,
            @Nullable Object detail) {
        this.kind = kind;
        this.entity = entity;
        this.component = component;
        this.state = state;
        this.detail = detail;
    }

    public static Change attach(
            @Nullable Entity entity, @Nullable Component sibling, Component component, TypeState state) {
        return new Change(Kind.ATTACH, entity, component, state, sibling);
    }

    public static Change replacement(Entity entity, Component component, TypeState state) {
        Change change = attach(entity, null, component, state);
        change.replaces = true;
        return change;
    }

    public static Change detach(Entity entity, Component component, TypeState state) {
        return new Change(Kind.DETACH, entity, component, state, null);
    }

    public static Change update(Component component, TypeState state, Runnable job) {
        Change change = new Change(Kind.UPDATE, null, component, state, job);
        change.effective = true;
        return change;
    }

    public static Change addition(Entity entity) {
        return new Change(Kind.ADDITION, entity, null, null, null);
    }

    public static Change removal(Entity entity) {
        return new Change(Kind.REMOVAL, entity, null, null, null);
    }

    /** The removal of an entity whose component links to one that goes. */
    public static Change dependant(Entity entity, int place, Component cause) {
        Change change = new Change(Kind.REMOVAL, entity, cause, null, null);
        change.place = place;
        return change;
    }

    public Entity entity() {
        return Objects.requireNonNull(entity);
    }

    public Component component() {
        return Objects.requireNonNull(component);
    }

    public TypeState state() {
        return Objects.requireNonNull(state);
    }

    Runnable job() {
        return (Runnable) Objects.requireNonNull(detail);
    }

    public Component sibling() {
        return (Component) Objects.requireNonNull(detail);
    }
}

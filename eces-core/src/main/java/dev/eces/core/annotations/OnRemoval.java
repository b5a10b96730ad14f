package dev.eces.core.annotations;

/** What the removal of an entity means for a component that links to it. All of it is part of the same commit. */
public enum OnRemoval {
    /** The removal is refused, unless the component leaves the world with it. */
    REFUSE,

    /** The component is detached. */
    DETACH,

    /** The component's entity is removed too, and so on from there. */
    REMOVE_ENTITY
}

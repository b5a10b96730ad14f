package dev.eces.core;

/** The events that a listener can hear. */
public enum ComponentStatus {
    /** The component was attached, or its entity was added to the world. */
    New,
    /** The component was detached, or its entity was removed from the world. */
    Destroyed,
    /** An update job ran for the component. */
    Updated,
    /** Each of the three. No event has this status. */
    Any
}

package dev.eces.core.contract.support;

import dev.eces.core.Component;
import dev.eces.core.ComponentStatus;

/** One event, as a listener got it. */
public record Heard(ComponentStatus status, Component component) {

    public static Heard created(Component component) {
        return new Heard(ComponentStatus.New, component);
    }

    public static Heard updated(Component component) {
        return new Heard(ComponentStatus.Updated, component);
    }

    public static Heard destroyed(Component component) {
        return new Heard(ComponentStatus.Destroyed, component);
    }
}

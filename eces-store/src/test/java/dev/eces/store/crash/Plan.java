package dev.eces.store.crash;

import dev.eces.store.Durability;
import java.util.List;

/**
 * What one child does. It gives its cue at the given step of what is aimed at, and is killed the given time later.
 */
record Plan(Aim aim, int step, long micros, Wiring wiring, Durability durability) {
    enum Aim {
        /** No kill: the child founds the bank, works a little and closes. */
        FOUNDING,
        /** Before the store opens, so that the kill may hit the claim. */
        OPENING,
        /** In the constructor of a component that is being restored. */
        RESTORE,
        /** After a transfer whose events are held. */
        HELD,
        /** In a pending call. */
        REPLAY,
        /** Once all pending calls are made. */
        REST,
        /** After a transfer, with every thread running on. */
        LOAD,
        /** The same, after the database has taken no write for a while. */
        STALL,
        /** Under load, in a listener that stands still on the committing thread. */
        LISTENER,
        /** The same, between a listener's direct change and its commit. */
        DIRECT_CHANGE
    }

    /** When the listeners come. */
    enum Wiring {
        BEFORE_OPEN,
        AFTER_OPEN,
        /** As under a container: after the store opens, with events held until they are there. */
        HELD_EVENTS
    }

    List<String> toArguments() {
        return List.of(aim.name(), Integer.toString(step), Long.toString(micros), wiring.name(), durability.name());
    }

    static Plan parse(List<String> arguments) {
        return new Plan(
                Aim.valueOf(arguments.get(0)),
                Integer.parseInt(arguments.get(1)),
                Long.parseLong(arguments.get(2)),
                Wiring.valueOf(arguments.get(3)),
                Durability.valueOf(arguments.get(4)));
    }
}

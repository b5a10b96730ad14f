package dev.eces.store.crash;

import dev.eces.store.Durability;
import dev.eces.store.crash.Plan.Aim;
import dev.eces.store.crash.Plan.Wiring;
import java.util.List;
import java.util.Random;

/** Chooses each round's plan. The seed fixes the choices, but not how the child's threads interleave. */
final class Planner {
    /** Each kill in a start follows one that leaves calls pending. */
    private static final List<Aim> AIMS = List.of(
            Aim.LISTENER,
            Aim.REPLAY,
            Aim.LOAD,
            Aim.RESTORE,
            Aim.DIRECT_CHANGE,
            Aim.HELD,
            Aim.LOAD,
            Aim.OPENING,
            Aim.LOAD,
            Aim.STALL);

    private final Random seeds;

    /** Many worlds need more steps before each is under load. */
    private final int crowd;

    private int rounds;
    private int loads;
    private int holds;

    Planner(long seed, int worlds) {
        crowd = Math.min(worlds, 10);
        seeds = new Random(seed);
    }

    Plan founding() {
        return new Plan(Aim.FOUNDING, 0, 0, Wiring.BEFORE_OPEN, Durability.COMMIT);
    }

    /** A start that only makes the calls which the kill before it left. */
    Plan last() {
        return new Plan(Aim.REST, 1, 0, Wiring.HELD_EVENTS, Durability.COMMIT);
    }

    Plan next(List<Tables> worlds) {
        Tables left = new Tables(
                worlds.stream().flatMap(tables -> tables.rows().stream()).toList(),
                worlds.stream().flatMap(tables -> tables.calls().stream()).toList());
        Random random = new Random(seeds.nextLong());
        Aim aim = AIMS.get(rounds++ % AIMS.size());
        if (aim == Aim.REPLAY && left.calls().isEmpty()) {
            aim = Aim.LOAD;
        }
        // Taking wirings and durabilities in turn lets a short run meet them all.
        int turn =
                switch (aim) {
                    case LOAD, LISTENER, DIRECT_CHANGE -> loads++;
                    case HELD -> holds++;
                    default -> random.nextInt(6);
                };
        // Events that were held wait for the next release, so whoever holds them once has to do so again.
        Wiring wiring = aim == Aim.HELD || left.hasHeldEvents() ? Wiring.HELD_EVENTS : inTurn(Wiring.values(), turn);
        int steps =
                switch (aim) {
                    case RESTORE -> left.all("Tally").size() + left.all("Order").size();
                    case REPLAY -> left.calls().size();
                    case HELD -> 6;
                    case LOAD, STALL -> 50 * crowd;
                    case DIRECT_CHANGE -> 20 * crowd;
                    case LISTENER -> 250 * crowd;
                    case FOUNDING, OPENING, REST -> 1;
                };
        long micros =
                switch (aim) {
                    case OPENING -> random.nextInt(250_000);
                    // Long enough for a writer to store the direct change, or to answer, if it wrongly would.
                    case DIRECT_CHANGE, STALL -> random.nextInt(25_000, 75_000);
                    default -> random.nextInt(25_000);
                };
        Durability durability = aim == Aim.STALL ? Durability.COMMIT : inTurn(Durability.values(), turn);
        return new Plan(aim, 1 + random.nextInt(steps), micros, wiring, durability);
    }

    private static <T> T inTurn(T[] choices, int turn) {
        return choices[turn % choices.length];
    }
}

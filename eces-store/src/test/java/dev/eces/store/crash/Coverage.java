package dev.eces.store.crash;

import dev.eces.store.Durability;
import dev.eces.store.crash.Books.Answer;
import dev.eces.store.crash.Plan.Wiring;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Counts what the rounds really met, since a kill that finds nothing under way proves nothing. */
final class Coverage {
    private static final String HELD_EVENTS = "replays of held events";
    private static final String PLAIN_CALLS = "replays of calls cut off on the committing thread";
    private static final String ASYNC_CALLS = "replays of async calls without a commit";

    private static final String SHARED = "kills while worlds shared transactions";

    private final Map<String, Integer> counts = new TreeMap<>();

    /** With many worlds, it asks only for what one world cannot show, and for a replay. */
    Coverage(int worlds) {
        if (worlds > 1) {
            List.of(SHARED, ASYNC_CALLS).forEach(name -> counts.put(name, 0));
            return;
        }
        for (Phase phase : List.of(Phase.RESTORE, Phase.HELD, Phase.REPLAY)) {
            counts.put(kills(phase), 0);
        }
        for (Durability durability : Durability.values()) {
            counts.put(killsUnderLoad(durability), 0);
        }
        for (Wiring wiring : Wiring.values()) {
            counts.put(replays(wiring), 0);
        }
        for (Answer answer : Answer.values()) {
            counts.put(replays(answer), 0);
        }
        List.of(HELD_EVENTS, PLAIN_CALLS, ASYNC_CALLS).forEach(name -> counts.put(name, 0));
    }

    /** Takes the tables that the round started from. */
    void note(Plan plan, Round round, List<Tables> left) {
        count(round.phase() == Phase.LOAD ? killsUnderLoad(plan.durability()) : kills(round.phase()));
        if (round.shared()) {
            count(SHARED);
        }
        if (round.replayed()) {
            left.stream().filter(tables -> !tables.calls().isEmpty()).forEach(tables -> noteReplay(plan, tables));
        }
    }

    private void noteReplay(Plan plan, Tables left) {
        count(replays(plan.wiring()));
        boolean cutOff = false;
        for (Answer answer : Answer.values()) {
            if (IntStream.range(0, Books.TELLERS).anyMatch(teller -> left.owed(answer, teller) > 0)) {
                count(replays(answer));
                cutOff |= !answer.isAsync();
            }
        }
        if (left.hasHeldEvents()) {
            count(HELD_EVENTS);
        } else if (cutOff) {
            count(PLAIN_CALLS);
        }
        if (left.calls().stream().anyMatch(listener -> listener.contains("asyncNew"))) {
            count(ASYNC_CALLS);
        }
    }

    List<String> missing() {
        return counts.keySet().stream().filter(name -> counts.get(name) == 0).toList();
    }

    @Override
    public String toString() {
        StringBuilder text = new StringBuilder();
        counts.forEach((name, count) -> text.append(String.format("%n%6d %s", count, name)));
        return text.toString();
    }

    private void count(String name) {
        counts.merge(name, 1, Integer::sum);
    }

    private static String kills(Phase phase) {
        return "kills in " + phase;
    }

    private static String killsUnderLoad(Durability durability) {
        return kills(Phase.LOAD) + " with " + durability;
    }

    private static String replays(Wiring wiring) {
        return "replays with " + wiring;
    }

    private static String replays(Answer answer) {
        return "replays for " + answer;
    }
}

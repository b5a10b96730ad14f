package dev.eces.cluster;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Every call that the nodes have made, with the last that is known of it. */
record History(List<Line> calls) {
    private static final String MARK = "@call ";

    enum Outcome {
        UNANSWERED,
        ACKNOWLEDGED,
        REFUSED,
        MAY_HAVE_RUN,
        UNEXPECTED
    }

    /** One call. Its detail is the node that acknowledged it, or the failure. */
    record Line(String id, String world, Outcome outcome, long begun, long ended, String detail) {
        static Line parse(String text) {
            String[] words = text.substring(MARK.length()).split(" ", 6);
            return new Line(
                    words[0],
                    words[1],
                    Outcome.valueOf(words[2]),
                    Long.parseLong(words[3]),
                    Long.parseLong(words[4]),
                    words[5]);
        }

        @Override
        public String toString() {
            return MARK + id + " " + world + " " + outcome + " " + begun + " " + ended + " " + detail;
        }
    }

    static History of(List<NodeProcess> nodes) {
        Map<String, Line> calls = new LinkedHashMap<>();
        nodes.stream()
                .flatMap(node -> node.jvm.lines().stream())
                .filter(line -> line.startsWith(MARK))
                .map(Line::parse)
                .forEach(line -> calls.put(line.id(), line));
        return new History(List.copyOf(calls.values()));
    }

    List<Line> with(Outcome... outcomes) {
        return calls.stream()
                .filter(call -> List.of(outcomes).contains(call.outcome()))
                .toList();
    }

    List<String> ids(String world, Outcome... outcomes) {
        return with(outcomes).stream()
                .filter(call -> call.world().equals(world))
                .map(Line::id)
                .toList();
    }

    /** Returns when each world first acknowledged a call that began after a time, on any node but one. */
    Map<String, Long> firstAnswersSince(long time, String notBy) {
        return with(Outcome.ACKNOWLEDGED).stream()
                .filter(call -> call.begun() > time && !call.detail().equals(notBy))
                .collect(Collectors.toMap(Line::world, Line::ended, Math::min));
    }

    Map<Outcome, Long> counts() {
        return calls.stream().collect(Collectors.groupingBy(Line::outcome, TreeMap::new, Collectors.counting()));
    }
}

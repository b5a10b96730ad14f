package dev.eces.bench.report;

import dev.eces.bench.report.Results.Figure;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** One workload's line in the table. */
final class Row {
    static final String HEADER = "| Workload | Ours | Beside | Ratio | Must | Goal |\n|---|---|---|---|---|---|\n";

    final List<Target> musts = new ArrayList<>();
    final List<Target> goals = new ArrayList<>();

    private final Results results;
    private final String workload;
    private final Figure ours;
    private final Map<String, Figure> peers = new HashMap<>();
    private final List<String> figures = new ArrayList<>();
    private final List<String> ratios = new ArrayList<>();

    Row(Results results, String workload, String benchmark) {
        this.results = results;
        this.workload = workload;
        this.ours = results.get(benchmark);
    }

    /** Shows a peer's figure, and how many times ours goes into it. */
    Row peer(String name, String benchmark) {
        return beside(name, benchmark).ratio(advantageOver(name), "× " + name);
    }

    /** Shows another figure without a ratio. */
    Row beside(String name, String benchmark) {
        Figure figure = results.get(benchmark);
        peers.put(name, figure);
        if (figure.measured()) {
            figures.add(name + " " + figure);
        }
        return this;
    }

    Row ratio(double value, String unit) {
        if (!Double.isNaN(value)) {
            ratios.add(Results.number(value) + unit);
        }
        return this;
    }

    Row must(Target target) {
        musts.add(target);
        return this;
    }

    Row must(double times, String peer) {
        return must(Target.atLeast(times, "× " + peer, advantageOver(peer)));
    }

    Row goal(Target target) {
        goals.add(target);
        return this;
    }

    Row goal(double times, String peer) {
        return goal(Target.atLeast(times, "× " + peer, advantageOver(peer)));
    }

    Row goalAheadOf(String peer) {
        return goal(Target.above(1, "× " + peer, advantageOver(peer)));
    }

    boolean hasFigures() {
        return ours.measured() || !figures.isEmpty();
    }

    String markdown() {
        List<String> cells = List.of(workload, ours.toString(), cell(figures), cell(ratios), cell(musts), cell(goals));
        return "| " + String.join(" | ", cells) + " |\n";
    }

    private double advantageOver(String peer) {
        return peers.get(peer).value() / ours.value();
    }

    private static String cell(List<?> parts) {
        return parts.stream().map(Object::toString).collect(Collectors.joining("; "));
    }
}

package dev.eces.bench.report;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.results.RunResult;

/** The ratio table of one run, in Markdown. */
final class Report {
    private final StringBuilder text = new StringBuilder();
    private final List<Target> musts = new ArrayList<>();
    private final List<Target> goals = new ArrayList<>();

    private Report() {}

    static String of(Collection<RunResult> run, String options) throws IOException {
        Report report = new Report();
        report.setting(run.iterator().next().getParams(), options);
        Workloads workloads = new Workloads(new Results(run));
        report.section("Transactions: a transfer, on each thread", workloads.transactions());
        report.section("Events: 1,024 entities, one counting listener", workloads.events());
        report.section("Ticks: for one of 100,000 entities", workloads.ticks());
        report.section("Keys and links", workloads.keys());
        report.section("The store: transfers among 10,000 accounts", workloads.store());
        report.section("Named worlds", workloads.worlds());
        report.section("Memory: for one of 100,000 entities", workloads.memory());
        report.section(
                "Growth: 1,000,000 entities, with 200 families and 200 listeners on other types", workloads.growth());
        return report.text + "\nMusts: " + tally(report.musts) + ". Goals: " + tally(report.goals) + ".\n";
    }

    private void setting(BenchmarkParams fork, String options) throws IOException {
        OperatingSystemMXBean system = (OperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean();
        text.append(String.format(
                Locale.ROOT,
                """
                - JDK: %s, %s %s, `%s` (larger heaps for growth)
                - Hardware: %s, %d cores, %.0f GiB, %s on %s
                - JMH %s, %s. Errors are 99.9%% confidence intervals; ratios and verdicts use the means.
                - "2× Peer" means that the peer takes twice our time, or twice our bytes.
                """,
                fork.getJdkVersion(),
                fork.getVmName(),
                fork.getVmVersion(),
                String.join(" ", Main.JVM_FLAGS),
                processor(),
                system.getAvailableProcessors(),
                system.getTotalMemorySize() / (double) (1 << 30),
                system.getName(),
                system.getArch(),
                fork.getJmhVersion(),
                options.isEmpty() ? "the full run" : "with `" + options + "`"));
    }

    private void section(String title, List<Row> rows) {
        for (Row row : rows) {
            musts.addAll(row.musts);
            goals.addAll(row.goals);
        }
        List<Row> shown = rows.stream().filter(Row::hasFigures).toList();
        if (!shown.isEmpty()) {
            text.append("\n### ").append(title).append("\n\n").append(Row.HEADER);
            shown.forEach(row -> text.append(row.markdown()));
        }
    }

    private static String tally(List<Target> targets) {
        return count(targets, Target.Verdict.MET) + " met, " + count(targets, Target.Verdict.MISSED) + " missed, "
                + count(targets, Target.Verdict.NOT_RUN) + " not run";
    }

    private static long count(List<Target> targets, Target.Verdict verdict) {
        return targets.stream().filter(target -> target.verdict() == verdict).count();
    }

    private static String processor() throws IOException {
        Path info = Path.of("/proc/cpuinfo");
        List<String> lines = Files.isReadable(info) ? Files.readAllLines(info) : List.of();
        return lines.stream()
                .filter(line -> line.startsWith("model name"))
                .map(line -> line.substring(line.indexOf(':') + 1).trim())
                .findFirst()
                .orElse("unknown processor");
    }
}

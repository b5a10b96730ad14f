package dev.eces.bench.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.results.format.ResultFormatFactory;
import org.openjdk.jmh.results.format.ResultFormatType;
import org.openjdk.jmh.runner.BenchmarkList;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.CommandLineOptionException;
import org.openjdk.jmh.runner.options.CommandLineOptions;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Runs the benchmarks in one JMH run and prints the ratio table. The arguments are JMH's own (a regular expression that
 * selects benchmarks, {@code -prof gc} and so on). The system property {@code bench.quick} asks for one fork of shorter
 * iterations.
 *
 * <p>The directory {@code target}, or the one in the system property {@code bench.output}, gets the table, JMH's
 * results and the class path. A failed benchmark fails the run; a missed target does not.
 */
public final class Main {
    static final List<String> JVM_FLAGS = List.of("-Xms512m", "-Xmx512m", "-XX:+UseG1GC", "-XX:+AlwaysPreTouch");

    private Main() {}

    public static void main(String[] args) throws IOException, RunnerException, CommandLineOptionException {
        Path output = Files.createDirectories(Path.of(System.getProperty("bench.output", "target")));
        Files.writeString(output.resolve("bench.classpath"), System.getProperty("java.class.path"));

        boolean quick = Boolean.getBoolean("bench.quick");
        CommandLineOptions given = new CommandLineOptions(args);
        if (given.shouldList() || given.shouldListProfilers() || given.shouldHelp()) {
            org.openjdk.jmh.Main.main(args);
            return;
        }
        Path table = output.resolve("bench-results.md");
        Path json = output.resolve("bench-results.json");
        Files.deleteIfExists(table);
        Files.deleteIfExists(json);

        Collection<RunResult> run = new Runner(options(given, quick)).run();
        if (!run.isEmpty()) {
            ResultFormatFactory.getInstance(ResultFormatType.JSON, json.toString())
                    .writeOut(run);
            String report = Report.of(run, ((quick ? "-Dbench.quick=true " : "") + String.join(" ", args)).strip());
            Files.writeString(table, report);
            System.out.writeBytes(("\n" + report).getBytes(UTF_8));
            System.out.flush();
        }
        Set<String> failed = selected(given);
        run.forEach(result -> failed.remove(Results.shortName(result.getParams().getBenchmark())));
        if (!failed.isEmpty()) {
            System.err.println("These benchmarks failed; their errors are above: " + failed);
            System.exit(1);
        }
    }

    private static Options options(Options given, boolean quick) {
        ChainedOptionsBuilder options = new OptionsBuilder().parent(given);
        // The heap is touched in advance, or whoever allocates would pay for page faults while being timed.
        options.jvmArgsPrepend(JVM_FLAGS.toArray(String[]::new));
        if (quick) {
            options.forks(given.getForkCount().orElse(1))
                    .warmupTime(given.getWarmupTime().orElse(TimeValue.milliseconds(250)))
                    .measurementTime(given.getMeasurementTime().orElse(TimeValue.milliseconds(150)));
        }
        return options.build();
    }

    private static Set<String> selected(Options given) {
        Set<String> names = new TreeSet<>();
        BenchmarkList.defaultList()
                .find(
                        OutputFormatFactory.createFormatInstance(System.out, VerboseMode.SILENT),
                        given.getIncludes(),
                        given.getExcludes())
                .forEach(entry -> names.add(Results.shortName(entry.getUsername())));
        return names;
    }
}

package dev.eces.bench.report;

import java.util.Collection;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;

/** The figures of one run, by the benchmark's short name and its parameters, such as {@code Update.Ours}. */
final class Results {
    private final Map<String, Figure> figures = new HashMap<>();

    /** A time in nanoseconds, a rate, or a size in bytes. NaN stands for no value, and carries through every ratio. */
    record Figure(double value, double error, String unit) {
        static final Figure NOT_RUN = new Figure(Double.NaN, Double.NaN, "");

        boolean measured() {
            return !Double.isNaN(value);
        }

        @Override
        public String toString() {
            return measured()
                    ? number(value) + (Double.isNaN(error) ? "" : " ± " + number(error)) + " " + unit
                    : "not run";
        }
    }

    Results(Collection<RunResult> results) {
        for (RunResult result : results) {
            BenchmarkParams params = result.getParams();
            String name = params.getParamsKeys().stream()
                    .sorted()
                    .map(key -> "." + params.getParam(key))
                    .reduce(shortName(params.getBenchmark()), String::concat);
            figures.put(name, figureOf(result));
            Result<?> starved = result.getSecondaryResults().get("starved");
            if (starved != null) {
                figures.put(name + ".starved", new Figure(starved.getScore(), Double.NaN, "threads"));
            }
        }
    }

    Figure get(String name) {
        return figures.getOrDefault(name, Figure.NOT_RUN);
    }

    double value(String name) {
        return get(name).value();
    }

    /** Drops the package and the method. */
    static String shortName(String benchmark) {
        return benchmark.replaceFirst("^[a-z.]+", "").replaceFirst("\\.\\w+$", "");
    }

    static String number(double value) {
        double size = Math.abs(value);
        String format = size >= 100 ? "%,.0f" : size >= 10 ? "%.1f" : size >= 0.01 || size == 0 ? "%.2f" : "%.4f";
        return String.format(Locale.ROOT, format, value);
    }

    private static Figure figureOf(RunResult result) {
        Result<?> bytes = result.getSecondaryResults().get("bytes");
        if (bytes != null) {
            return new Figure(
                    bytes.getScore()
                            / result.getSecondaryResults().get("entities").getScore(),
                    Double.NaN,
                    "B");
        }
        Result<?> time = result.getPrimaryResult();
        if (time.getScoreUnit().equals("ops/s")) {
            return new Figure(time.getScore(), time.getScoreError(), "a second");
        }
        if (!time.getScoreUnit().equals("ns/op")) {
            // Options changed the mode or the unit, so the targets do not apply.
            return Figure.NOT_RUN;
        }
        return new Figure(time.getScore(), time.getScoreError(), "ns");
    }
}

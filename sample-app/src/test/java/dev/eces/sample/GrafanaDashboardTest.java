package dev.eces.sample;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.json.JsonMapper;

class GrafanaDashboardTest {

    // Every metric in the dashboard has a selector, which tells it from the words of PromQL.
    private static final Pattern METRIC = Pattern.compile("\\w+(?=\\{)");
    private static final Pattern LABEL = Pattern.compile("\\w+(?=[!=]~?\"|[\\w, ]*\\) \\()");

    @Test
    void everyMetricAndLabelInTheDashboardIsInThePrometheusOutput() {
        List<String> queries = JsonMapper.shared()
                .readTree(Path.of("../docs/grafana-dashboard.json"))
                .findValuesAsString("expr");
        assertThat(queries).isNotEmpty().allMatch(query -> METRIC.matcher(query).find());

        try (RunningSample sample = RunningSample.withDemoTraffic()) {
            await().atMost(Duration.ofMinutes(1)).untilAsserted(() -> {
                assertThat(sample.flows()).as("demo traffic").isNotEmpty();
                List<String> lines =
                        sample.get("/actuator/prometheus", String.class).lines().toList();
                for (String query : queries) {
                    // Prometheus itself adds the instance.
                    List<String> labels = matches(LABEL, query).stream()
                            .filter(label -> !label.equals("instance"))
                            .toList();
                    for (String metric : matches(METRIC, query)) {
                        assertThat(lines)
                                .as("%s with %s", metric, labels)
                                .anyMatch(line -> line.matches(metric + "[{ ].*")
                                        && labels.stream().allMatch(label -> line.contains(label + "=\"")));
                    }
                }
            });
        }
    }

    private static List<String> matches(Pattern pattern, String query) {
        return pattern.matcher(query).results().map(MatchResult::group).toList();
    }
}

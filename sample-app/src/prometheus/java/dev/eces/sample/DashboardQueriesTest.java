package dev.eces.sample;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.eces.core.Component;
import dev.eces.core.ComponentStatus;
import dev.eces.core.Entity;
import dev.eces.core.annotations.ComponentStateIs;
import dev.eces.core.engine.Engine;
import dev.eces.core.engine.EntitySystem;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.web.client.HttpServerErrorException;
import org.springframework.web.client.ResourceAccessException;
import tools.jackson.databind.json.JsonMapper;

class DashboardQueriesTest {

    /** The series of errors exist only once something has failed. */
    static class Faulty extends EntitySystem {
        @ComponentStateIs(State = ComponentStatus.New)
        void refuse(Bait bait) {
            throw new IllegalStateException("for the panel of errors");
        }

        @Override
        public void update(float deltaTime) {
            setProcessing(false);
            throw new IllegalStateException("for the panel of errors");
        }
    }

    static class Bait extends Component {}

    @Test
    void everyQueryOfTheDashboardReturnsANumberFromARealPrometheus(@TempDir Path folder) throws Exception {
        List<String> queries = JsonMapper.shared()
                .readTree(Path.of("../docs/grafana-dashboard.json"))
                .findValuesAsString("expr");
        assertThat(queries).isNotEmpty();

        // The tests have a tracer, and the Prometheus of Debian 12 fails a scrape with exemplars on a timer's count.
        try (RunningSample sample = RunningSample.withDemoTraffic("--management.tracing.sampling.probability=0");
                Prometheus prometheus = new Prometheus(sample, folder)) {
            Engine engine = sample.worldBean(Engine.class);
            engine.addSystem(new Faulty());
            engine.addEntity(new Entity().add(new Bait()));

            for (String query : queries) {
                String filledIn = query.replace("$instance", ".*").replace("$__rate_interval", "5m");
                // A rate needs two scrapes, and a mean is NaN until something has happened between them.
                await().atMost(Duration.ofMinutes(2))
                        .pollDelay(Duration.ZERO)
                        .ignoreExceptionsMatching(starting -> starting instanceof ResourceAccessException
                                || starting instanceof HttpServerErrorException)
                        .untilAsserted(() -> {
                            sample.endFlow(sample.addFlow("lisbon", "paris", 1).id());
                            assertThat(prometheus.query(filledIn)).as(query).anyMatch(Double::isFinite);
                        });
            }
        }
    }
}

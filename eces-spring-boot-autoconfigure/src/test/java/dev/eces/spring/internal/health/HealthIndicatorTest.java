package dev.eces.spring.internal.health;

import static dev.eces.spring.Fixtures.runner;
import static dev.eces.spring.Fixtures.soon;
import static org.assertj.core.api.Assertions.assertThat;

import com.jayway.jsonpath.JsonPath;
import dev.eces.core.engine.EntitySystem;
import dev.eces.spring.LogLines;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Stream;
import org.awaitility.core.ConditionFactory;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;

class HealthIndicatorTest {
    private final HttpClient client = HttpClient.newHttpClient();

    @EnableAutoConfiguration
    static class Application {}

    static class Blocker extends EntitySystem {
        final CountDownLatch mayReturn = new CountDownLatch(1);
        volatile boolean armed;

        @Override
        public void update(float deltaTime) {
            try {
                if (armed) {
                    mayReturn.await();
                }
            } catch (InterruptedException interrupt) {
                throw new AssertionError(interrupt);
            }
        }
    }

    private Object health(ApplicationContext context, String field) throws Exception {
        URI uri = URI.create(
                "http://127.0.0.1:" + context.getEnvironment().getProperty("local.server.port") + "/actuator/health");
        return JsonPath.read(
                client.send(HttpRequest.newBuilder(uri).build(), BodyHandlers.ofString())
                        .body(),
                field);
    }

    @Test
    void systemThatBlocksTurnsHealthDownIsLoggedOnceAndHealthIsUpWhenItReturns() throws Exception {
        ConditionFactory patiently = soon().atMost(Duration.ofMinutes(1));
        try (ConfigurableApplicationContext context = new SpringApplicationBuilder(Application.class, Blocker.class)
                        .properties(
                                "server.address=127.0.0.1",
                                "server.port=0",
                                "server.shutdown=immediate",
                                "management.endpoint.health.show-details=always",
                                "eces.lock-timeout=1500ms")
                        .run();
                LogLines log = new LogLines("dev.eces.watchdog")) {
            Blocker blocker = context.getBean(Blocker.class);
            patiently.until(() -> health(context, "components.eces.status").equals("UP"));

            try {
                blocker.armed = true;
                patiently.until(() -> health(context, "components.eces.status").equals("DOWN"));
                assertThat(health(context, "status")).isEqualTo("DOWN");
                assertThat(health(context, "components.eces.details.holder"))
                        .asString()
                        .startsWith("system Blocker on thread 'eces-tick");
                patiently.until(() -> !log.with("CountDownLatch.await(").isEmpty());
            } finally {
                blocker.mayReturn.countDown();
            }

            patiently.until(() -> health(context, "components.eces.status").equals("UP"));
            assertThat(log.with("CountDownLatch.await("))
                    .singleElement()
                    .asString()
                    .contains("by system Blocker", "Blocker.update(");
        }
    }

    @Test
    void indicatorObeysItsSwitches() {
        runner().withPropertyValues("management.health.eces.enabled=false")
                .run(context -> assertThat(context).doesNotHaveBean("ecesHealthIndicator"));
        runner().withPropertyValues("management.health.defaults.enabled=false", "management.health.eces.enabled=true")
                .run(context -> assertThat(context).hasBean("ecesHealthIndicator"));
    }

    @Test
    void childContextLeavesItsParentsWorldToTheParent() {
        runner().run(parent -> runner().withParent(parent)
                .run(child -> assertThat(Stream.of("ecesWorldWatch", "ecesHealthIndicator", "ecesPropagation"))
                        .allMatch(parent::containsLocalBean)
                        .noneMatch(child::containsLocalBean)));
    }
}

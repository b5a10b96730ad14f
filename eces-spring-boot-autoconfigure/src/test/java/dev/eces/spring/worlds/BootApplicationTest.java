package dev.eces.spring.worlds;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.eces.core.Controller;
import dev.eces.store.Store;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.observation.ObservationRegistry;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.context.MessageSource;
import org.springframework.core.env.Environment;
import org.springframework.core.io.ResourceLoader;
import org.springframework.core.task.AsyncTaskExecutor;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.transaction.support.TransactionTemplate;
import org.springframework.web.client.RestClient;

class BootApplicationTest {

    @EnableAutoConfiguration
    static class Application {}

    interface Probe {
        boolean works();
    }

    // Providers for what one of the supported Boot versions makes only with a further starter.
    @PerWorld
    record Usual(
            MeterRegistry meters,
            ObservationRegistry observations,
            ObjectProvider<ObjectMapper> json,
            ObjectProvider<RestClient.Builder> clients,
            ObjectProvider<JdbcTemplate> jdbc,
            ObjectProvider<TransactionTemplate> transactions,
            AsyncTaskExecutor executor,
            MessageSource messages,
            ResourceLoader resources,
            Environment environment,
            Worlds worlds,
            Store store,
            Controller controller)
            implements Probe {
        @Override
        public boolean works() {
            json.getIfAvailable();
            clients.getIfAvailable();
            jdbc.getIfAvailable();
            return worlds.names().contains("a");
        }
    }

    @Test
    void bootsOwnBeansRaiseNoFalseAlarm(@TempDir Path directory) {
        new WebApplicationContextRunner()
                .withUserConfiguration(Application.class, Usual.class)
                .withPropertyValues(
                        "eces.store.url=jdbc:sqlite:" + directory.resolve("worlds.db"),
                        "spring.flyway.enabled=false",
                        "spring.liquibase.enabled=false")
                .run(context -> {
                    Worlds worlds = context.getBean(Worlds.class);
                    worlds.create("a");
                    assertThat(worlds.in("a", Probe.class).works()).isTrue();
                });
    }
}

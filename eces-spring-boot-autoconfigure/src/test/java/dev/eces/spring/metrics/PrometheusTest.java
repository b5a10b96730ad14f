package dev.eces.spring.metrics;

import static dev.eces.spring.Fixtures.spawn;
import static org.assertj.core.api.Assertions.assertThat;

import dev.eces.core.Controller;
import dev.eces.core.Mapper;
import dev.eces.core.engine.Engine;
import dev.eces.spring.Fixtures.Mover;
import dev.eces.spring.Fixtures.Position;
import dev.eces.spring.Fixtures.Tracker;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.config.MeterFilter;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.annotation.Bean;

@SpringBootTest(
        classes = {PrometheusTest.Application.class, PrometheusTest.Metered.class, Mover.class},
        webEnvironment = SpringBootTest.WebEnvironment.NONE,
        properties = {"management.prometheus.metrics.export.enabled=true", "eces.tick.enabled=false"})
class PrometheusTest {
    @EnableAutoConfiguration
    static class Application {
        @Bean
        MeterFilter region(Controller controller) {
            spawn(controller, new Position(0));
            return MeterFilter.commonTags(Tags.of("region", "north"));
        }
    }

    static class Metered extends Tracker {
        Metered(Controller controller, MeterRegistry registry) {
            super(controller);
            registry.counter("own").increment();
        }
    }

    @Autowired
    Mapper<Position> positions;

    @Test
    void everyMeterIsScrapedWithTheCommonTagThoughSystemAndFilterDependOnEachOthersWorld(
            @Autowired Engine engine, @Autowired PrometheusMeterRegistry prometheus) {
        positions.attachComponent(engine.getController().createEntity(), new Position(1));
        engine.update(1);
        System.gc();

        String scrape = prometheus.scrape().replaceAll("\\.0\n", "\n");
        assertThat(scrape.lines())
                .contains(
                        "eces_space_duration_seconds_count{outcome=\"committed\",region=\"north\"} 2",
                        "eces_space_active{region=\"north\"} 0",
                        "eces_space_lock_wait_seconds_count{mode=\"read\",region=\"north\"} 0",
                        "eces_space_retries_total{region=\"north\"} 0",
                        "eces_component_operations_total{component=\"Position\",operation=\"attach\",region=\"north\"} 2",
                        "eces_listener_duration_seconds_count{component=\"Position\",event=\"new\",method=\"onPosition\","
                                + "outcome=\"success\",region=\"north\",system=\"Metered\"} 2",
                        "eces_listener_queue_size{region=\"north\"} 0",
                        "eces_entities{region=\"north\"} 2",
                        "eces_systems{region=\"north\"} 2",
                        "eces_components{component=\"Position\",region=\"north\"} 2",
                        "eces_tick_duration_seconds_count{region=\"north\"} 1",
                        "eces_tick_overruns_total{region=\"north\"} 0",
                        "eces_system_duration_seconds_count{outcome=\"success\",region=\"north\",system=\"Mover\"} 1",
                        "own_total{region=\"north\"} 1")
                .anyMatch(line -> line.startsWith("jvm_threads_live_threads{region=\"north\"}"));
    }
}

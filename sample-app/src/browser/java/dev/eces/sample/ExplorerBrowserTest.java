package dev.eces.sample;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import dev.eces.sample.network.Views.FlowView;
import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class ExplorerBrowserTest {

    private static final String EXPLORER = "/actuator/eces/explorer";
    private static final Pattern ABOVE_ZERO = Pattern.compile("[1-9]");

    @AutoClose
    static final Chromium chromium = new Chromium();

    @Test
    void ratesRiseWhileClientsWorkAndFallWhenTheyStop() {
        try (RunningSample sample = RunningSample.quiet();
                Page page = chromium.open(sample, EXPLORER)) {
            Locator events = page.locator("#event-rate");
            Locator calls = page.locator("#call-rate");
            assertThat(page.locator("#tick-rate")).hasText(ABOVE_ZERO);
            assertThat(events).hasText("0");
            assertThat(calls).hasText("0");

            // In this thread, since Playwright is not thread-safe.
            await().pollInSameThread().atMost(Duration.ofSeconds(30)).untilAsserted(() -> {
                sample.endFlow(sample.addFlow("lisbon", "paris", 100).id());
                assertThat(List.of(events.textContent(), calls.textContent()))
                        .allSatisfy(rate -> assertThat(rate).containsPattern(ABOVE_ZERO));
            });

            assertThat(page.locator("#causes")).containsText("routeNextFlow");
            assertThat(page.locator("#listeners")).containsText("RoutingSystem.routeNextFlow");
            assertThat(events).hasText("0");
            assertThat(calls).hasText("0");
            assertThat(page.locator("#error-count")).hasText("0");
        }
    }

    @Test
    void entitiesCanBeFilteredByComponentAndOpened() {
        try (RunningSample sample = RunningSample.quiet()) {
            FlowView routed = sample.addFlow("lisbon", "paris", 321);
            FlowView waiting = sample.addFlow("rome", "berlin", 1_000_000);
            try (Page page = chromium.open(sample, EXPLORER)) {
                Locator ids = page.locator("#entities tbody button");
                // The backlog, 15 nodes, 24 links and the two flows.
                assertThat(page.locator("#entity-count")).hasText("42");
                assertThat(ids).hasCount(42);

                page.selectOption("#entity-filter", "Flow");
                assertThat(ids).hasText(new String[] {"" + routed.id(), "" + waiting.id()});
                page.click("#components [data-component=Route] button");
                assertThat(ids).hasText(new String[] {"" + routed.id()});

                ids.click();
                assertThat(page.locator("#entity-detail h2")).hasText("Entity " + routed.id());
                assertThat(field(page, "Flow", "mbps")).hasText("321");

                field(page, "Route", "links").locator("button").first().click();
                assertThat(page.locator("#entity-detail h2"))
                        .hasText("Entity " + routed.links().get(0));
                assertThat(field(page, "Link", "reservedMbps")).hasText("321");
            }
        }
    }

    private static Locator field(Page page, String component, String name) {
        return page.locator("#entity-detail [data-component=" + component + "] [data-field=" + name + "]");
    }
}

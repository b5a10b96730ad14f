package dev.eces.sample;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import dev.eces.core.Component;
import dev.eces.core.ComponentStatus;
import dev.eces.core.Controller;
import dev.eces.core.RootSystem;
import dev.eces.core.annotations.ComponentStateIs;
import dev.eces.sample.network.Views.FlowView;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.core.env.Environment;

/** The explorer behind Spring Security, with a strict content security policy and under a context path. */
class ExplorerBrowserTest {

    private static final String EXPLORER = "/actuator/eces/explorer?world=built-in";
    private static final String GUARD = "--spring.main.sources=" + Guard.class.getName();
    private static final String CONTEXT_PATH = "--server.servlet.context-path=/network";
    private static final Pattern ABOVE_ZERO = Pattern.compile("[1-9]");

    @AutoClose
    static final Chromium chromium = new Chromium();

    @Test
    void ratesRiseWhileClientsWorkAndFallWhenTheyStop() {
        try (RunningSample sample = RunningSample.quiet(GUARD, CONTEXT_PATH);
                Page page = chromium.openGuarded(sample, EXPLORER)) {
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

            assertThat(page.locator("#causes")).containsText("afterFlow");
            assertThat(page.locator("#listeners")).containsText("RoutingSystem.afterFlow");
            assertThat(events).hasText("0");
            assertThat(calls).hasText("0");
            assertThat(page.locator("#error-count")).hasText("0");
        }
    }

    @Test
    void entitiesCanBeFilteredByComponentAndOpened() {
        try (RunningSample sample = RunningSample.quiet(GUARD, CONTEXT_PATH)) {
            FlowView routed = sample.addFlow("lisbon", "paris", 321);
            FlowView waiting = sample.addFlow("rome", "berlin", 1_000_000);
            try (Page page = chromium.openGuarded(sample, EXPLORER)) {
                Locator ids = page.locator("#entities tbody button");
                // 15 nodes, 24 links, the origin, the intake and the two flows.
                assertThat(page.locator("#entity-count")).hasText("43");
                assertThat(ids).hasCount(43);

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

    @Test
    void entityIsFoundByItsKeyAndLinksLeadBothWays() {
        try (RunningSample sample = RunningSample.quiet(GUARD, CONTEXT_PATH)) {
            FlowView flow = sample.addFlow("lisbon", "paris", 321);
            try (Page page = chromium.openGuarded(sample, EXPLORER)) {
                Locator heading = page.locator("#entity-detail h2");
                assertThat(page.locator("#components [data-component=Node] .mark[title=id]"))
                        .hasText("key");

                find(page, "lisbon");
                assertThat(field(page, "Node", "label")).hasText("Lisbon");
                assertThat(page.locator("#entity-detail .mark")).hasText("key");
                String lisbon = heading.textContent();

                linkedFrom(page, "Flow.source").click();
                assertThat(heading).hasText("Entity " + flow.id());
                field(page, "Route", "links").locator("button").first().click();
                assertThat(heading).hasText("Entity " + flow.links().get(0));
                linkedFrom(page, "Route.links").click();
                assertThat(heading).hasText("Entity " + flow.id());
                field(page, "Flow", "source").locator("button").click();
                assertThat(heading).hasText(lisbon);
            }
        }
    }

    @Test
    void keysStayTextAndManyLinksAreListedInPages(@TempDir Path folder) throws Exception {
        String key = "<i>a & b</i>";
        Path topology = Files.writeString(folder.resolve("two.graphml"), """
                <graphml><graph><node id="&lt;i>a &amp; b&lt;/i>"/><node id="c"/></graph></graphml>
                """);
        try (RunningSample sample = RunningSample.on(topology, GUARD, CONTEXT_PATH)) {
            for (int i = 0; i < 60; i++) {
                sample.addFlow(key, "c", 1);
            }
            try (Page page = chromium.openGuarded(sample, EXPLORER.replace("built-in", "two.graphml"))) {
                Locator ids = page.locator("#entities tbody button");
                find(page, "<i>nobody</i>");
                assertThat(page.locator("#entity-detail")).hasText("No entity has the Node.id “<i>nobody</i>”.");
                find(page, key);
                assertThat(field(page, "Node", "id").first()).hasText(key);
                assertThat(page.locator("i")).hasCount(0);

                assertThat(linkedFrom(page, "Flow.source")).hasCount(11);
                page.getByText("list all 60").click();
                assertThat(ids.first()).hasText("4");
                page.click("#entities-next");
                assertThat(ids).hasCount(10);
                page.click("#link-filter button");
                assertThat(ids.first()).hasText("0");
            }
        }
    }

    @Test
    void worksOnAManagementPortWithItsStyleAndBars() {
        try (RunningSample sample = RunningSample.quiet(
                GUARD, CONTEXT_PATH, "--management.server.port=0", "--management.server.address=127.0.0.1")) {
            String port = sample.bean(Environment.class).getProperty("local.management.port");
            try (Page page = chromium.openGuarded(new SampleClient("http://127.0.0.1:" + port), EXPLORER)) {
                assertThat(page.locator("#entity-count")).hasText("41");
                assertThat(page.locator("main")).hasCSS("display", "grid");
                assertThat(page.locator("#components [data-component=Link] .bar"))
                        .hasCSS("--share", "100%");
                assertThat(page.locator("#listeners .wait")).containsText("Waiting for the world");
            }
        }
    }

    static class Fussy extends RootSystem {
        static final String MARKUP = "<img src=x onerror=alert(1)><i>no & never</i>";

        Fussy(Controller controller) {
            super(controller);
        }

        @ComponentStateIs(State = ComponentStatus.New)
        void refuse(Component component) {
            if (component.getClass().getSimpleName().equals("Flow")) {
                throw new IllegalStateException(MARKUP);
            }
        }
    }

    @Test
    void failureShowsItsMessageAsTextAndLeadsToItsEntity() {
        try (RunningSample sample = RunningSample.quiet(GUARD, CONTEXT_PATH);
                Page page = chromium.openGuarded(sample, EXPLORER)) {
            assertThat(page.locator("#status")).hasText("Live");
            assertThat(page.locator("#failures")).isHidden();

            new Fussy(sample.worldBean(Controller.class));
            sample.addFlow("rome", "berlin", 1);
            FlowView flow = sample.addFlow("lisbon", "paris", 1);

            Locator rows = page.locator("#failures tbody tr");
            assertThat(rows).hasCount(2);
            assertThat(rows.first().locator("td:not(:first-child)"))
                    .hasText(new String[] {"Fussy.refuse", "" + flow.id(), "IllegalStateException", Fussy.MARKUP});
            assertThat(page.locator("img, i")).hasCount(0);
            rows.first().locator("button").click();
            assertThat(page.locator("#entity-detail h2")).hasText("Entity " + flow.id());
            page.screenshot(
                    new Page.ScreenshotOptions().setFullPage(true).setPath(Path.of("target/explorer-failures.png")));
        }
    }

    private static void find(Page page, String nodeId) {
        page.selectOption("#key-field", "Node.id");
        page.fill("#key-value", nodeId);
        page.press("#key-value", "Enter");
    }

    private static Locator linkedFrom(Page page, String link) {
        return page.locator("#linked-from [data-link='" + link + "'] button");
    }

    private static Locator field(Page page, String component, String name) {
        return page.locator("#entity-detail [data-component=" + component + "] [data-field=" + name + "]");
    }
}

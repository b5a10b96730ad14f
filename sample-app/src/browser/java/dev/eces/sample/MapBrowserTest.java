package dev.eces.sample;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.BoundingBox;
import dev.eces.sample.network.Views.LinkView;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MapBrowserTest {

    private static final String IDLE = "#a8b4c4";

    @AutoClose
    static final Chromium chromium = new Chromium();

    @Test
    void flowAddedByClicksMovesWhenALinkOnItsPathIsClicked() {
        try (RunningSample sample = RunningSample.quiet();
                Page page = chromium.open(sample, "/")) {
            page.click(".node[data-id=lisbon]");
            page.click(".node[data-id=paris]");
            assertThat(page.locator("#flows li")).containsText("Lisbon – Paris");
            assertThat(page.locator("#flows .state")).hasText("2 links");
            Locator first = link(page, sample.flows().get(0).links().get(0));
            assertThat(first).not().hasAttribute("stroke", IDLE);

            clickMiddle(first);

            assertThat(page.locator("#flows .state")).hasText("3 links");
            assertThat(first).hasClass("link down");
            assertThat(first).hasAttribute("stroke", IDLE);
            assertThat(page.locator(".halo.on-path")).hasCount(3);
            sample.flows().get(0).links().forEach(id -> assertThat(link(page, id))
                    .not()
                    .hasAttribute("stroke", IDLE));
            assertThat(page.locator("#events")).containsText("Link Lisbon – Madrid is down");

            clickMiddle(first);
            assertThat(first).hasClass("link");
            page.click("#flows button");
            assertThat(page.locator("#flows li")).hasCount(0);

            page.fill("#mbps", "0");
            page.click(".node[data-id=rome]");
            page.click(".node[data-id=berlin]");
            assertThat(page.locator("#status")).containsText("mbps must be a whole number above 0");
        }
    }

    @Test
    void addedFlowIsScrolledIntoViewInALongList() {
        try (RunningSample sample = RunningSample.quiet();
                Page page = chromium.open(sample, "/")) {
            for (int i = 0; i < 40; i++) {
                sample.addFlow("rome", "berlin", 1);
            }
            page.click(".node[data-id=lisbon]");
            page.click(".node[data-id=paris]");

            assertThat(page.locator("#flows .selected")).containsText("Lisbon – Paris");
            assertThat(page.locator("#flows .selected")).isInViewport();
        }
    }

    @Test
    void fileWithMarkupParallelLinksAndNoCoordinatesIsReadableAndClickable(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("odd.graphml"), """
                <graphml><key id="l" attr.name="label"><default>&lt;em>bold&lt;/em></default></key><graph>
                  <node id="a"/><node id="b"/><node id="c"/><node id="alone"/>
                  <edge source="a" target="b"/><edge source="b" target="a"/><edge source="a" target="b"/>
                  <edge source="b" target="c"/>
                </graph></graphml>
                """);
        try (RunningSample sample = RunningSample.on(file);
                Page page = chromium.open(sample, "/")) {
            sample.addFlow("a", "c", 1);

            for (String place : List.of("#name", "#labels", "#flows", "#events")) {
                assertThat(page.locator(place)).containsText("<em>bold</em>");
            }
            assertThat(page.locator("em")).hasCount(0);
            List<BoundingBox> shapes = page.locator(".label, .node").all().stream()
                    .map(Locator::boundingBox)
                    .toList();
            assertThat(shapes).hasSize(8).allSatisfy(shape -> assertThat(shapes)
                    .filteredOn(other -> overlap(shape, other))
                    .hasSize(1));

            for (LinkView each : sample.network().links()) {
                clickMiddle(link(page, each.id()));
                assertThat(link(page, each.id())).hasClass("link down");
            }
            assertThat(page.locator("#flows .state")).hasText("waiting");
        }
    }

    private static Locator link(Page page, long id) {
        return page.locator(".link[data-id='" + id + "']");
    }

    /** A real click on the curve, which the centre of its bounding box need not be on. */
    private static void clickMiddle(Locator link) {
        List<?> point = (List<?>) link.evaluate("""
                path => {
                  const { x, y } = path.getPointAtLength(path.getTotalLength() / 2).matrixTransform(path.getScreenCTM());
                  return [x, y];
                }""");
        link.page().mouse().click(((Number) point.get(0)).doubleValue(), ((Number) point.get(1)).doubleValue());
    }

    private static boolean overlap(BoundingBox a, BoundingBox b) {
        double slack = 2;
        return a.x + slack < b.x + b.width
                && b.x + slack < a.x + a.width
                && a.y + slack < b.y + b.height
                && b.y + slack < a.y + a.height;
    }
}

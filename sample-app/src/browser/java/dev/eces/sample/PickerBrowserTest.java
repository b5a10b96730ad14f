package dev.eces.sample;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.SelectOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PickerBrowserTest {
    private static final String ODD = "../<em>Zürich</em> & 東京 100%";
    private static final String RING = """
            <graphml><graph>
              <node id="a"/><node id="b"/><node id="c"/>
              <edge source="a" target="b"/><edge source="b" target="c"/><edge source="c" target="a"/>
            </graph></graphml>
            """;

    @AutoClose
    static final Chromium chromium = new Chromium();

    @TempDir
    Path folder;

    @Test
    void twoUploadedNetworksKeepTheirOwnFlowsOverARestartUntilOneIsDeleted() throws IOException {
        try (RunningSample sample = start();
                Page page = chromium.open(sample, "/")) {
            assertThat(page.locator("#network")).hasValue("built-in");
            assertThat(page.locator("#delete")).isDisabled();

            upload(page, "broken", "<graphml>");
            assertThat(page.locator("#status")).containsText("it is not well-formed XML");

            upload(page, "ring", RING);
            assertShows(page, "ring");
            addFlow(page, "a", "b");
            assertShows(page, "ring", "a – b");

            upload(page, ODD, RING);
            assertShows(page, ODD);
            addFlow(page, "c", "a");
            assertShows(page, ODD, "c – a");
            assertThat(page.locator("em")).hasCount(0);

            upload(page, "ring", RING);
            assertThat(page.locator("#status")).containsText("A network has this name");
        }

        try (RunningSample sample = start();
                Page page = chromium.open(sample, "/")) {
            assertThat(page.locator("#network option")).hasText(new String[] {ODD, "built-in", "ring"});
            assertThat(page.locator("#flow-count")).hasText("0 routed, 0 waiting");

            page.selectOption("#network", new SelectOption().setValue("ring"));
            assertShows(page, "ring", "a – b");
            page.selectOption("#network", new SelectOption().setValue(ODD));
            assertShows(page, ODD, "c – a");

            page.screenshot(new Page.ScreenshotOptions().setPath(Path.of("target/picker.png")));

            String map = page.url();
            page.click("#explorer");
            // Three nodes, three links, the origin, the intake and the flow.
            assertThat(page.locator("#entity-count")).hasText("9");

            page.navigate(map);
            page.onceDialog(dialog -> dialog.accept());
            page.click("#delete");
            assertThat(page.locator("#network option")).hasText(new String[] {"built-in", "ring"});
            assertThat(page.locator("#network")).hasValue("built-in");

            page.navigate(map);
            assertThat(page.locator("#status")).containsText("No network has this name");
        }
    }

    private RunningSample start() {
        return RunningSample.storedIn(folder, "--sample.demo-traffic=false");
    }

    private void upload(Page page, String name, String text) throws IOException {
        Path file = Files.writeString(Files.createTempFile(folder, "network", ".graphml"), text);
        page.onceDialog(dialog -> dialog.accept(name));
        page.waitForFileChooser(() -> page.click("#upload")).setFiles(file);
    }

    private static void addFlow(Page page, String source, String target) {
        page.click(".node[data-id=" + source + "]");
        page.click(".node[data-id=" + target + "]");
    }

    private static void assertShows(Page page, String name, String... flows) {
        assertThat(page.locator("#name")).hasText(name);
        assertThat(page.locator("#network")).hasValue(name);
        assertThat(page.locator("#flow-count")).hasText(flows.length + " routed, 0 waiting");
        assertThat(page.locator("#flows .ends")).hasText(flows);
    }
}

package dev.eces.sample;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The Chromium on the PATH. Closing it fails if a page threw, broke its security policy or asked another server for anything. */
final class Chromium implements AutoCloseable {

    private final Playwright playwright =
            Playwright.create(new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
    private final Browser browser = playwright
            .chromium()
            .launch(new BrowserType.LaunchOptions()
                    .setExecutablePath(find())
                    .setArgs(List.of("--disable-gpu", "--disable-quic")));
    private final List<String> faults = new ArrayList<>();

    Page open(SampleClient sample, String path) {
        Page page = watch(browser.newPage(), sample);
        page.navigate(sample.address + path);
        return page;
    }

    /** Logs in to a sample that has a {@link Guard}. */
    Page openGuarded(SampleClient sample, String path) {
        Page page = watch(
                browser.newPage(new Browser.NewPageOptions().setHttpCredentials(Guard.USER, Guard.PASSWORD)), sample);
        assertThat(page.navigate(sample.address + path).headerValue("Content-Security-Policy"))
                .isEqualTo(Guard.POLICY);
        return page;
    }

    private Page watch(Page page, SampleClient sample) {
        PlaywrightAssertions.setDefaultAssertionTimeout(30_000);
        page.onConsoleMessage(message -> {
            if (message.text().contains("Content Security Policy")) {
                faults.add(message.text());
            }
        });
        page.onPageError(faults::add);
        page.route(url -> !url.startsWith(sample.address), route -> {
            faults.add("outside asset: " + route.request().url());
            route.abort();
        });
        return page;
    }

    @Override
    public void close() {
        playwright.close();
        assertThat(faults).isEmpty();
    }

    private static Path find() {
        return Pattern.compile(File.pathSeparator)
                .splitAsStream(System.getenv("PATH"))
                .flatMap(folder -> Stream.of("chromium", "chromium-browser", "google-chrome", "chrome.exe")
                        .map(name -> Path.of(folder, name)))
                .filter(Files::isExecutable)
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("The browser tests need chromium on the PATH."));
    }
}

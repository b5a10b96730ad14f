package dev.eces.spring.endpoint;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Collectors;
import org.springframework.core.io.ClassPathResource;

/** Joins the explorer's files into one page, so that it needs no second request and no static resource handler. */
final class ExplorerPage {
    static final String FOLDER = "dev/eces/spring/endpoint/explorer/";

    private static final List<String> SCRIPTS =
            List.of("common.js", "causes.js", "entities.js", "store.js", "overview.js");

    private ExplorerPage() {}

    static String html() {
        return read("page.html")
                .replace("/* style */", read("style.css"))
                .replace(
                        "/* script */", SCRIPTS.stream().map(ExplorerPage::read).collect(Collectors.joining("\n")));
    }

    private static String read(String name) {
        try {
            return new ClassPathResource(FOLDER + name, ExplorerPage.class.getClassLoader())
                    .getContentAsString(StandardCharsets.UTF_8);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}

package dev.eces.spring.endpoint;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Collectors;
import org.springframework.boot.actuate.endpoint.web.WebEndpointResponse;
import org.springframework.core.io.ClassPathResource;
import org.springframework.util.MimeType;

/**
 * The explorer's page and what it loads. Nothing is inline, which a content security policy would forbid. The endpoint
 * serves them all, so they share its path, port and access rules, and need no static resource handler.
 */
enum ExplorerPage {
    PAGE("explorer", "text/html", "page.html"),
    STYLE("explorer.css", "text/css", "style.css"),
    ICON("explorer.svg", "image/svg+xml", "icon.svg"),
    SCRIPT(
            "explorer.js",
            "text/javascript",
            "common.js causes.js entities.js store.js failures.js worlds.js overview.js");

    static final String FOLDER = "dev/eces/spring/endpoint/explorer/";

    private final String section;
    private final String mediaType;
    private final String files;

    ExplorerPage(String section, String mediaType, String files) {
        this.section = section;
        this.mediaType = mediaType;
        this.files = files;
    }

    static Optional<ExplorerPage> at(String section) {
        return Arrays.stream(values())
                .filter(part -> part.section.equals(section))
                .findFirst();
    }

    WebEndpointResponse<Object> response() {
        return new WebEndpointResponse<>(
                Arrays.stream(files.split(" ")).map(ExplorerPage::read).collect(Collectors.joining("\n")),
                new MimeType(MimeType.valueOf(mediaType), StandardCharsets.UTF_8));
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

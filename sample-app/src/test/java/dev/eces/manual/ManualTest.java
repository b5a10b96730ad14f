package dev.eces.manual;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.lang.reflect.Method;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.slf4j.LoggerFactory;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.io.DefaultResourceLoader;
import org.springframework.web.client.RestClient;

class ManualTest {
    private static final Pattern RELATIVE_LINK = Pattern.compile("]\\((?!https?:|#)([^)#]+)");

    @TempDir
    Path folder;

    static List<Page> pages() throws IOException {
        return Page.all();
    }

    static Stream<Page> docsWithJava() throws IOException {
        Page readme = Page.readme();
        return pages().stream()
                .filter(page -> !page.equals(readme) && !page.examples().isEmpty());
    }

    @ParameterizedTest
    @MethodSource("docsWithJava")
    void examplesCompileAndPrintWhatThePageSays(Page page) throws Exception {
        try (URLClassLoader loader = page.compile(folder)) {
            for (Page.Example example : page.examples()) {
                if (example.hasMain()) {
                    assertThat(outputOf(loader.loadClass(example.qualifiedName())))
                            .as("output of %s in %s", example.className(), page)
                            .isEqualToNormalizingNewlines(example.output());
                }
            }
        }
    }

    @Test
    void quickStartShowsTheMetricThatItPromises() throws Exception {
        try (URLClassLoader loader = Page.readme().compile(folder);
                ConfigurableApplicationContext context = new SpringApplication(
                                new DefaultResourceLoader(loader), loader.loadClass("demo.Shop"))
                        .run(
                                "--spring.config.name=quick-start",
                                "--server.address=127.0.0.1",
                                "--server.port=0",
                                // The quick start has no store, but the sample's class path does.
                                "--eces.store.enabled=false",
                                "--management.endpoints.web.exposure.include=metrics,eces")) {
            RestClient actuator = RestClient.create(
                    "http://127.0.0.1:" + context.getEnvironment().getProperty("local.server.port") + "/actuator");

            assertThat(get(actuator, "/metrics/eces.listener.duration?tag=system:Billing&tag=method:charge"))
                    .contains("{\"statistic\":\"COUNT\",\"value\":1.0}");
            assertThat(get(actuator, "/eces/explorer")).contains("<html");
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void linksLeadToFilesThatExist(Page page) {
        assertThat(RELATIVE_LINK.matcher(page.text()).results().map(link -> page.file()
                        .resolveSibling(link.group(1))))
                .allSatisfy(target -> assertThat(target).exists());
    }

    private static String get(RestClient client, String path) {
        return client.get().uri(path).retrieve().body(String.class);
    }

    private static String outputOf(Class<?> example) throws ReflectiveOperationException {
        Method main = example.getDeclaredMethod("main", String[].class);
        main.setAccessible(true);
        ByteArrayOutputStream output = new ByteArrayOutputStream();
        PrintStream original = System.out;
        // The line that says where the data is belongs to the log, which may share the console.
        Logger storeLog = (Logger) LoggerFactory.getLogger("dev.eces.store");
        Level level = storeLog.getLevel();
        storeLog.setLevel(Level.WARN);
        // Spring looks for an example's beans through the thread's loader.
        ClassLoader loader = Thread.currentThread().getContextClassLoader();
        Thread.currentThread().setContextClassLoader(example.getClassLoader());
        System.setOut(new PrintStream(output, true, UTF_8));
        try {
            main.invoke(null, (Object) new String[0]);
        } finally {
            System.setOut(original);
            Thread.currentThread().setContextClassLoader(loader);
            storeLog.setLevel(level);
        }
        return output.toString(UTF_8);
    }
}

package dev.eces.spring;

import static org.assertj.core.api.Assertions.assertThat;

import com.jayway.jsonpath.JsonPath;
import dev.eces.spring.test.shop.Shop;
import dev.eces.spring.test.shop.ShopBeans;
import dev.eces.spring.worlds.hall.Hall;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Takes the steps of Boot's build plugin: process, compile, run. Each JVM is fresh, as the mode is read once. */
class AheadOfTimeTest {
    private static final List<String> SETTINGS = List.of(
            "--spring.main.web-application-type=none",
            "--eces.tick.enabled=false",
            "--management.observations.annotations.enabled=true",
            "--management.endpoints.web.exposure.include=eces");

    @TempDir
    Path folder;

    @Test
    void processedApplicationRunsAndHasHintsForListenersMappersAndLocalComponents() throws Exception {
        Path resources = folder.resolve("resources");
        assertThat(processAndRun(Shop.class))
                .contains("generated=true launched=true advised=1 metered=1 updates=1 endpoint=true");
        assertThat(methodHints(resources, ShopBeans.Launcher.class)).contains("launch");
        assertThat(methodHints(resources, Fixtures.Mover.class)).contains("update");
        assertThat(methodHints(resources, ShopBeans.Visited.class)).contains("<init>");
        assertThat(hints(resources, ShopBeans.PositionMapper.class, "")).isNotEmpty();
        assertThat(hints(resources, Fixtures.Position.class, ".fields[*].name")).contains("x");
    }

    @Test
    void perWorldBeansRunInAProcessedApplication() throws Exception {
        assertThat(processAndRun(Hall.class))
                .contains("generated=true Ticket[world=a, number=2] Ticket[world=b, number=1] advised=3");
        assertThat(methodHints(folder.resolve("resources"), Hall.Usher.class)).contains("count");
        assertThat(filesIn(folder.resolve("classes"), ".class"))
                .anyMatch(file -> file.getFileName().toString().matches("Hall\\$Door\\$\\$(?!Spring).*"));
    }

    private String processAndRun(Class<?> application) throws Exception {
        Path sources = folder.resolve("sources");
        Path resources = folder.resolve("resources");
        Path classes = folder.resolve("classes");
        String classPath = System.getProperty("java.class.path");
        java(
                classPath,
                "org.springframework.boot.SpringApplicationAotProcessor",
                application.getName(),
                sources.toString(),
                resources.toString(),
                classes.toString(),
                "dev.eces",
                "shop");

        classPath = String.join(File.pathSeparator, classes.toString(), resources.toString(), classPath);
        List<String> options =
                new ArrayList<>(List.of("-proc:none", "-nowarn", "-cp", classPath, "-d", classes.toString()));
        filesIn(sources, ".java").forEach(source -> options.add(source.toString()));
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, options.toArray(String[]::new)))
                .isZero();

        return java(classPath, "-Dspring.aot.enabled=true", application.getName());
    }

    private static List<Object> methodHints(Path resources, Class<?> type) throws IOException {
        return hints(resources, type, ".methods[*].name");
    }

    // Boot 3 and Boot 4 write different files, in which a class is a "name" or a "type".
    private static List<Object> hints(Path resources, Class<?> type, String path) throws IOException {
        List<Object> found = new ArrayList<>();
        for (Path file : filesIn(resources, ".json")) {
            found.addAll(JsonPath.<List<Object>>read(
                    file.toFile(), "$..[?(@.name == '%1$s' || @.type == '%1$s')]%2$s".formatted(type.getName(), path)));
        }
        return found;
    }

    private static List<Path> filesIn(Path root, String ending) throws IOException {
        try (Stream<Path> files = Files.walk(root)) {
            return files.filter(file -> file.toString().endsWith(ending)).toList();
        }
    }

    private String java(String classPath, String... arguments) throws Exception {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                classPath));
        command.addAll(List.of(arguments));
        command.addAll(SETTINGS);
        Path log = folder.resolve("output.log");
        Process process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            assertThat(process.waitFor(3, TimeUnit.MINUTES)).as("the JVM ended").isTrue();
            assertThat(process.exitValue()).as(Files.readString(log)).isZero();
            return Files.readString(log);
        } finally {
            process.destroyForcibly();
        }
    }
}

package dev.eces.store.crash;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonAlias;
import dev.eces.core.Controller;
import dev.eces.store.Store;
import dev.eces.values.internal.UnfitTypeException;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.spi.ToolProvider;
import org.slf4j.Logger;
import org.slf4j.simple.SimpleLogger;
import org.sqlite.util.LibraryLoaderUtil;
import tools.jackson.core.JsonParser;

/**
 * Starts children cheaply, since starting is most of a round. They share one copy of SQLite's native library, and an
 * archive of the classes that the founding child loaded.
 */
final class Launcher {
    private final List<String> java = new ArrayList<>();
    private final Path archive;
    private final String url;
    private final int worlds;

    Launcher(Path folder, String url, int worlds) throws IOException, URISyntaxException {
        this.url = url;
        this.worlds = worlds;
        archive = folder.resolve("classes.jsa");
        String library = LibraryLoaderUtil.getNativeLibName();
        try (InputStream packed = LibraryLoaderUtil.class.getResourceAsStream(
                LibraryLoaderUtil.getNativeLibResourcePath() + "/" + library)) {
            Files.copy(packed, folder.resolve(library));
        }
        java.addAll(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                // Most of what a child would compile never pays off before the kill.
                "-XX:CompileThresholdScaling=4",
                "-XX:+UseSerialGC",
                "-XX:-UsePerfData",
                "-Xmx128m",
                "-Xlog:disable",
                "-Djava.io.tmpdir=" + folder,
                "-Dorg.sqlite.lib.path=" + folder,
                "-Dorg.sqlite.lib.name=" + library,
                "-Dorg.slf4j.simpleLogger.defaultLogLevel=warn",
                "-cp",
                classPath(
                        folder, url.startsWith("jdbc:sqlite") ? org.sqlite.JDBC.class : org.postgresql.Driver.class)));
    }

    Process start(Plan plan) throws IOException {
        List<String> command = new ArrayList<>(java);
        command.add(
                (plan.aim() == Plan.Aim.FOUNDING ? "-XX:ArchiveClassesAtExit=" : "-XX:SharedArchiveFile=") + archive);
        command.add(Child.class.getName());
        command.add(url);
        command.add(Integer.toString(worlds));
        command.addAll(plan.toArguments());
        return new ProcessBuilder(command).redirectErrorStream(true).start();
    }

    /** Only classes from jars are archived. */
    private static String classPath(Path folder, Class<?> driver) throws URISyntaxException {
        StringJoiner path = new StringJoiner(File.pathSeparator);
        for (Class<?> type : List.of(
                Bank.class,
                Controller.class,
                Store.class,
                UnfitTypeException.class,
                JsonParser.class,
                JsonAlias.class,
                Logger.class,
                SimpleLogger.class,
                driver)) {
            Path source = Path.of(
                    type.getProtectionDomain().getCodeSource().getLocation().toURI());
            path.add(
                    Files.isDirectory(source)
                            ? pack(source, folder.resolve(type.getName() + ".jar"))
                            : source.toString());
        }
        return path.toString();
    }

    private static String pack(Path classes, Path jar) {
        int status = ToolProvider.findFirst("jar")
                .orElseThrow()
                .run(System.out, System.err, "-c0f", jar.toString(), "-C", classes.toString(), ".");
        assertThat(status).as("exit status of jar").isZero();
        return jar.toString();
    }
}

package dev.eces.sample;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The sample in a JVM of its own, on a free port. It works in a folder, where its database lands. */
final class SampleProcess implements AutoCloseable {
    private static final Pattern ADDRESS = Pattern.compile("Map +(http://127\\.0\\.0\\.1:\\d+)/");

    final Process process;
    private final Path output;

    private SampleProcess(Path folder, List<String> options, String... program) throws IOException {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.add("-XX:TieredStopAtLevel=1");
        // A killed JVM leaves its temporary files behind.
        command.add("-Djava.io.tmpdir=" + folder);
        command.addAll(options);
        command.addAll(List.of(program));
        command.add("--server.port=0");
        output = Files.createTempFile(folder, "output", ".txt");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile());
        builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
        process = builder.start();
    }

    static SampleProcess ofClasses(Path folder, String... options) throws IOException {
        return new SampleProcess(folder, List.of(options), SampleApplication.class.getName());
    }

    static SampleProcess ofJar(Path folder, String... options) throws IOException {
        return new SampleProcess(
                folder,
                List.of(options),
                "-jar",
                Path.of("target/sample-app.jar").toAbsolutePath().toString());
    }

    /** Waits until it serves requests. */
    SampleClient client() throws IOException {
        await().atMost(Duration.ofMinutes(3)).until(() -> output().contains("Explorer") || !process.isAlive());
        Matcher address = ADDRESS.matcher(output());
        assertThat(address.find()).as(output()).isTrue();
        return new SampleClient(address.group(1));
    }

    String output() throws IOException {
        return Files.readString(output, ISO_8859_1);
    }

    /** Sends SIGKILL, and waits for the end. */
    void kill() {
        process.destroyForcibly().onExit().join();
    }

    @Override
    public void close() {
        kill();
    }
}

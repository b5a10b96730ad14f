package dev.eces.cluster;

import dev.eces.store.testing.ChildJvm;
import dev.eces.store.testing.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionFactory;

/** The test's end of a {@link NodeMain}. */
final class NodeProcess implements AutoCloseable {
    final ChildJvm jvm;
    final String address;
    private int commands;

    NodeProcess(TestDatabase database, int port, String seeds, String... settings) {
        this.address = "127.0.0.1:" + port;
        String[] arguments = Stream.concat(
                        Stream.of(database.url(), Integer.toString(port), seeds), Stream.of(settings))
                .toArray(String[]::new);
        this.jvm = ChildJvm.start(List.of("-Xmx384m", "-Xss512k"), NodeMain.class, arguments);
        database.closing(this);
    }

    static ConditionFactory patiently(String what) {
        return Awaitility.await(what)
                .atMost(Duration.ofMinutes(3))
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(250))
                .pollInSameThread();
    }

    NodeProcess awaitReady() {
        patiently(address + " is ready").until(() -> jvm.lines().contains("@ready"));
        return this;
    }

    String ask(String command) {
        String start = "@" + ++commands + " ";
        jvm.send(commands + " " + command);
        return jvm.awaitLine(start).substring(start.length());
    }

    List<String> askForWords(String command) {
        String answer = ask(command);
        return answer.isEmpty() ? List.of() : List.of(answer.split(" "));
    }

    /** Returns how often each world that is open on it has ticked. */
    Map<String, Integer> ticks() {
        return askForWords("ticks").stream()
                .map(entry -> entry.split("=", 2))
                .collect(Collectors.toMap(entry -> entry[0], entry -> Integer.valueOf(entry[1])));
    }

    /** Shuts it down in good order, and returns its exit code. */
    int stop() {
        jvm.send("stop");
        patiently(address + " has ended").until(this::hasEnded);
        return jvm.awaitExit();
    }

    boolean hasEnded() {
        return ProcessHandle.of(jvm.pid()).isEmpty();
    }

    /** Leaves all that it printed in the build's folder. */
    @Override
    public void close() throws IOException {
        jvm.close();
        Files.write(Files.createDirectories(Path.of("target", "nodes")).resolve(jvm.pid() + ".log"), jvm.lines());
    }
}

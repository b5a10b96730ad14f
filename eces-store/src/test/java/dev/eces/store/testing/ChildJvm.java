package dev.eces.store.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.awaitility.core.ConditionTimeoutException;

/** Runs a main class of the tests in another JVM. A child should end when its input does, so that none is left behind. */
public final class ChildJvm implements AutoCloseable {
    private final Path temporary = Commands.newFolder();
    private final List<String> lines = new ArrayList<>();
    private final CompletableFuture<Void> drained = new CompletableFuture<>();
    private final Process process;

    private ChildJvm(List<String> options, Class<?> main, String... arguments) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-XX:-UsePerfData",
                // A JVM that is killed leaves its copy of SQLite's library there.
                "-Djava.io.tmpdir=" + temporary,
                "-cp",
                System.getProperty("java.class.path")));
        command.addAll(options);
        command.add(main.getName());
        command.addAll(List.of(arguments));
        try {
            process = new ProcessBuilder(command).redirectErrorStream(true).start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Thread reader = new Thread(this::drain, "child-output");
        reader.setDaemon(true);
        reader.start();
    }

    public static ChildJvm start(Class<?> main, String... arguments) {
        return start(List.of(), main, arguments);
    }

    public static ChildJvm start(List<String> jvmOptions, Class<?> main, String... arguments) {
        return new ChildJvm(jvmOptions, main, arguments);
    }

    public long pid() {
        return process.pid();
    }

    /** Returns what it has printed so far, on both streams. */
    public List<String> lines() {
        synchronized (lines) {
            return List.copyOf(lines);
        }
    }

    /** Returns the first line that starts so, once there is one. */
    public String awaitLine(String start) {
        try {
            await().atMost(Duration.ofMinutes(1))
                    .pollInterval(Duration.ofMillis(5))
                    .until(() -> drained.isDone() || find(start).isPresent());
        } catch (ConditionTimeoutException e) {
            throw missing(start);
        }
        return find(start).orElseThrow(() -> missing(start));
    }

    public void send(String line) {
        try {
            process.getOutputStream().write((line + "\n").getBytes(UTF_8));
            process.getOutputStream().flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Sends SIGSTOP. */
    public void freeze() {
        signal("STOP");
    }

    /** Sends SIGCONT. */
    public void wake() {
        signal("CONT");
    }

    /** Sends SIGKILL, and returns when it is dead and all its output is read. */
    public void kill() {
        // The process's own method would close the pipe with lines still in it.
        process.toHandle().destroyForcibly();
        awaitExit();
    }

    public int awaitExit() {
        if (!endsWithin(Duration.ofMinutes(1))) {
            // It prints its threads on this signal.
            signal("QUIT");
            endsWithin(Duration.ofSeconds(2));
            throw new AssertionError("The child has not ended:\n" + String.join("\n", lines()));
        }
        return process.onExit().orTimeout(1, TimeUnit.MINUTES).join().exitValue();
    }

    @Override
    public void close() {
        kill();
        if (temporary.toFile().exists()) {
            Commands.deleteFolder(temporary);
        }
    }

    private boolean endsWithin(Duration time) {
        return drained.thenApply(done -> true)
                .completeOnTimeout(false, time.toMillis(), TimeUnit.MILLISECONDS)
                .join();
    }

    private void signal(String name) {
        if (!process.isAlive()) {
            throw new AssertionError("The child has ended:\n" + String.join("\n", lines()));
        }
        Commands.run(List.of("sh", "-c", "kill -" + name + " " + pid()));
    }

    private Optional<String> find(String start) {
        return lines().stream().filter(line -> line.startsWith(start)).findFirst();
    }

    private AssertionError missing(String start) {
        return new AssertionError("The child printed no \"" + start + "\":\n" + String.join("\n", lines()));
    }

    private void drain() {
        try (BufferedReader output = process.inputReader(UTF_8)) {
            for (String line; (line = output.readLine()) != null; ) {
                synchronized (lines) {
                    lines.add(line);
                }
            }
            drained.complete(null);
        } catch (IOException e) {
            drained.completeExceptionally(e);
        }
    }
}

package dev.eces.store.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Programs and folders of the operating system. */
final class Commands {
    static final boolean ROOT = "root".equals(System.getProperty("user.name"));

    private Commands() {}

    static void run(List<String> command) {
        Result result = call(command);
        if (result.status != 0) {
            throw new IllegalStateException(command + " failed:\n" + result.output);
        }
    }

    static boolean succeeds(List<String> command) {
        return call(command).status == 0;
    }

    private static Result call(List<String> command) {
        try {
            Path output = Files.createTempFile("eces-command", ".log");
            try {
                Process process = new ProcessBuilder(command)
                        .directory(output.getParent().toFile())
                        .redirectErrorStream(true)
                        .redirectOutput(output.toFile())
                        .start();
                if (!process.waitFor(2, TimeUnit.MINUTES)) {
                    process.destroyForcibly();
                    throw new IllegalStateException(command + " hangs");
                }
                return new Result(process.exitValue(), Files.readString(output));
            } finally {
                Files.delete(output);
            }
        } catch (IOException e) {
            return new Result(-1, e.toString());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }

    static Path newFolder() {
        try {
            return Files.createTempDirectory("eces-test").toRealPath();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static void deleteFolder(Path folder) {
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.deleteIfExists(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private record Result(int status, String output) {}
}

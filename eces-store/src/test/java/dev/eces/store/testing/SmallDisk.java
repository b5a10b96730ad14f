package dev.eces.store.testing;

import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A file system in memory that can really be full. Mounting it takes root on Linux; otherwise the test is skipped. */
public final class SmallDisk implements AutoCloseable {
    private final Path root = Commands.newFolder();

    SmallDisk(int megabytes) {
        String options = "mode=755,size=" + megabytes + "m";
        if (!Commands.ROOT
                || !Commands.succeeds(List.of("mount", "-t", "tmpfs", "-o", options, "tmpfs", root.toString()))) {
            Commands.deleteFolder(root);
            abort("Cannot mount a tmpfs");
        }
    }

    Path newFolder(String name) {
        try {
            return Files.createDirectory(root.resolve(name));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Takes all free space. A database may go on for a while in the files that it has. */
    void fill() {
        try (OutputStream out = Files.newOutputStream(root.resolve("ballast"))) {
            byte[] block = new byte[1 << 16];
            while (true) {
                out.write(block);
            }
        } catch (IOException e) {
            if (root.toFile().getUsableSpace() > 1 << 16) {
                throw new UncheckedIOException(e);
            }
        }
    }

    void free() {
        try {
            Files.deleteIfExists(root.resolve("ballast"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        Commands.run(List.of("umount", "--lazy", root.toString()));
        Commands.deleteFolder(root);
    }
}

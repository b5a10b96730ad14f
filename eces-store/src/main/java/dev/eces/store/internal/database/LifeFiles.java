package dev.eces.store.internal.database;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Signs of life for SQLite: each owner locks an empty file of its own beside the database, and the operating system
 * ends the lock with the process. Unlike a pid, that also works between containers that share a volume.
 */
final class LifeFiles {
    private static final Logger log = LoggerFactory.getLogger(LifeFiles.class);
    private static final Pattern ID = Pattern.compile("[0-9a-f-]{1,80}");

    private final Path database;
    private @Nullable Held held;

    LifeFiles(Path database) {
        this.database = database;
    }

    /** Nobody probes the file before its owner's row exists, so the lock is free. */
    synchronized void hold(String owner) throws IOException {
        if (held != null && Files.exists(held.file)) {
            return;
        }
        release();
        Path file = fileOf(owner);
        FileChannel channel = FileChannel.open(file, CREATE, WRITE);
        held = new Held(file, channel);
        boolean locked = false;
        try {
            locked = channel.tryLock() != null;
        } finally {
            if (!locked) {
                release();
            }
        }
        if (!locked) {
            throw new IOException("Another process has locked " + file);
        }
    }

    /** Also deletes the file of an owner that is dead. In doubt it says yes, and leaves the matter to the lease. */
    boolean isHeld(String owner) {
        if (!ID.matcher(owner).matches()) {
            return false;
        }
        Path file = fileOf(owner);
        if (Owner.isInThisProcess(owner)) {
            // Closing any channel to a file would end this process's lock on it.
            return Files.exists(file);
        }
        try (FileChannel channel = FileChannel.open(file, READ)) {
            if (channel.tryLock(0, Long.MAX_VALUE, true) == null) {
                return true;
            }
        } catch (NoSuchFileException e) {
            return false;
        } catch (IOException | OverlappingFileLockException e) {
            return true;
        }
        delete(file);
        return false;
    }

    synchronized void release() {
        Held ending = held;
        held = null;
        if (ending != null) {
            try {
                ending.channel.close();
            } catch (IOException e) {
                log.debug("Cannot close {}", ending.file, e);
            }
            delete(ending.file);
        }
    }

    private static void delete(Path file) {
        try {
            Files.deleteIfExists(file);
        } catch (IOException e) {
            log.debug("Cannot delete {}", file, e);
        }
    }

    private Path fileOf(String owner) {
        return database.resolveSibling(database.getFileName() + "-owner-" + owner);
    }

    private record Held(Path file, FileChannel channel) {}
}

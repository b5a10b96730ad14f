package dev.eces.store.crash;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;

/** The first word of a line from the child. From {@link #SAFE} to {@link #FRESH}, the number of a world follows it. */
enum Word {
    /** A {@link Phase} begins. */
    PHASE,
    /** The step that the plan aims at has come. */
    CUE,
    /** A teller and a number: the store has said that this transfer is on disk. */
    SAFE,
    /** The same, and so is what its listeners committed on that thread. */
    ANSWERED,
    /** A teller and a number: the async listener was called for this stamp. */
    STAMPED,
    /** A teller and a number: the async listener was called for the removal of the order with this memo. */
    CLOSED,
    /** An entity, a type and data: a component in memory. */
    ROW,
    /** The ids of all entities in memory. The rows before it are the world before any pending call. */
    RESTORED,
    /** The same, after the last pending call. The child waits for a line before it goes on. */
    SETTLED,
    /** The id that a new entity got. */
    FRESH,
    /** How many batches the worlds have written so far, and in how many transactions. */
    WRITTEN,
    FAILED;

    private static final FileOutputStream OUT = new FileOutputStream(FileDescriptor.out);

    /** One write without a buffer, so that a kill neither loses the line nor cuts it. */
    void say(Object... details) {
        StringBuilder line = new StringBuilder(name());
        for (Object detail : details) {
            line.append(' ').append(detail);
        }
        try {
            OUT.write(line.append('\n').toString().getBytes(UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

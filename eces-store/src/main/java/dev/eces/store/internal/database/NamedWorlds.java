package dev.eces.store.internal.database;

import dev.eces.store.internal.text.Texts;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The worlds of a database that are created and deleted on purpose. The others belong to plain stores, and are out of
 * its reach. Thread-safe. Each method may throw {@link OutageException}, and a change may then have been made.
 */
public final class NamedWorlds {
    private final Dialect dialect;
    private final Ownership ownership;
    private final Timing timing;
    private final Link control;

    /** For what may take long, and must not hold up the heartbeat. */
    private final Link bulk;

    /** A deletion claims its world, and must not look like an owner to this process's other threads. */
    private final NameLocks names = new NameLocks();

    NamedWorlds(Dialect dialect, Ownership ownership, Timing timing, Link control, Link bulk) {
        this.dialect = dialect;
        this.ownership = ownership;
        this.timing = timing;
        this.control = control;
        this.bulk = bulk;
    }

    /**
     * Adds a world without claiming it. Returns false if it exists.
     *
     * @throws IllegalArgumentException if the name is bad, or a plain store's world has it
     */
    public boolean create(String world) {
        if (!Texts.isName(world)) {
            throw new IllegalArgumentException("The name of a world must have " + Texts.NAME_RULE + ".");
        }
        WorldRow row;
        while ((row = find(world)) == null) {
            if (insert(world)) {
                return true;
            }
        }
        if (!row.named()) {
            throw new IllegalArgumentException("The name " + Texts.quoted(world) + " is taken in " + dialect.location()
                    + " by an application's own world. Choose another name. If no application uses that world as its"
                    + " own any more, you can make it a named one, with its data:"
                    + "\n  UPDATE eces_world SET named = TRUE WHERE name = " + Texts.quoted(world) + ";");
        }
        return false;
    }

    private boolean insert(String world) {
        String sql = "INSERT INTO eces_world (name, format, named) VALUES (?, ?, TRUE) ON CONFLICT (name) DO NOTHING";
        return control.change(
                "create the world " + Texts.quoted(world) + " in",
                session -> session.update(sql, world, Schema.FORMAT) > 0);
    }

    public boolean exists(String world) {
        WorldRow row = Texts.isName(world) ? find(world) : null;
        return row != null && row.named();
    }

    /** Sorted. */
    public List<String> names() {
        return look(
                        control,
                        session -> session.list("SELECT name FROM eces_world WHERE named", row -> row.getString(1)))
                .stream()
                .sorted()
                .toList();
    }

    /**
     * Becomes the owner of a world, without waiting for another to give it up.
     *
     * @param seize whether to take it from a living owner
     * @throws MissingWorldException if it is not there
     */
    public Claim claim(String world, boolean seize) {
        return names.holding(world, () -> claimNow(world, seize));
    }

    private Claim claimNow(String world, boolean seize) {
        if (!Texts.isName(world)) {
            throw new MissingWorldException(world, dialect.location());
        }
        return new Claimant(ownership, timing, world, true, dialect.location()).claim(Duration.ZERO, seize);
    }

    /** Throws if the world was deleted or taken since the claim, so that what was read of it may not fit together. */
    public void requireHeld(Claim claim) {
        WorldRow row = find(claim.world());
        if (row == null || (row.token() == null && row.claims() == 0)) {
            throw new MissingWorldException(claim.world(), dialect.location());
        }
        if (!claim.token().equals(row.token())) {
            throw new WorldOwnedException(claim.explain(row));
        }
    }

    /**
     * Deletes a world with all its rows. Returns false if there was none.
     *
     * @throws WorldOwnedException if it has a living owner, and is not to be seized
     */
    public boolean delete(String world, boolean seize) {
        return names.holding(world, () -> {
            try {
                boolean deleted = false;
                while (!deleted) {
                    // The claim commits first, so that the old owner's shared transactions do not wait for the rest.
                    deleted = erase(claimNow(world, seize));
                }
                return true;
            } catch (MissingWorldException none) {
                return false;
            }
        });
    }

    /** Returns false if another process has taken the world in between. */
    private boolean erase(Claim claim) {
        try {
            // Unlike the deletion, this can be repeated until the connection is a sound one.
            look(bulk, session -> session.ask("SELECT 1"));
            return bulk.change(
                    "delete the world " + Texts.quoted(claim.world()) + " in",
                    session -> dialect.deleteWorld(session, claim.world(), claim.token()));
        } finally {
            claim.release();
        }
    }

    private @Nullable WorldRow find(String world) {
        return look(control, session -> Optional.ofNullable(WorldRow.read(session, world)))
                .orElse(null);
    }

    /** A connection that has gone stale fails once. */
    private static <T> T look(Link link, Link.Work<T> query) {
        String action = "look for worlds in";
        try {
            return link.use(action, query);
        } catch (OutageException first) {
            return link.use(action, query);
        }
    }
}

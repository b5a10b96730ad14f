package dev.eces.store.internal.database;

import dev.eces.store.StoreException;
import dev.eces.store.internal.text.Texts;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The worlds that one {@link Database} owns. A claim is added only inside a use of the link, so a row that the
 * heartbeat sees without one is released, or left behind by a failure.
 */
final class Ownership {
    private static final Logger log = LoggerFactory.getLogger(Ownership.class);
    private static final String FREE = "UPDATE eces_world SET token = NULL, owner = NULL, since = NULL WHERE ";

    private final Database database;
    private final Dialect dialect;
    private final Timing timing;
    private final Link link;
    private final Owner self = Owner.create();
    private final Map<String, Claim> claims = new ConcurrentHashMap<>();
    private volatile boolean announced;

    /** Claims that are given up while a release is under way go together in the next. */
    private final Queue<Claim> leaving = new ConcurrentLinkedQueue<>();

    private final ReentrantLock releasing = new ReentrantLock();

    /** After a release has failed, the heartbeat frees the worlds, so that not each of them waits for the database. */
    private volatile boolean unreachable;

    // Guarded by the link.
    private @Nullable Session announcedOn;
    private long announcedAt;

    Ownership(Database database, Dialect dialect, Timing timing, Link link) {
        this.database = database;
        this.dialect = dialect;
        this.timing = timing;
        this.link = link;
    }

    /** Who has a world. Looking writes nothing, so that a process that is refused never disturbs the owner. */
    record Sighting(@Nullable WorldRow row, @Nullable Presence owner) {}

    Sighting look(String world) {
        Sighting sighting = link.use(actionOn(world), session -> {
            WorldRow row = WorldRow.read(session, world);
            String owner = row == null ? null : row.owner();
            if (owner == null) {
                return new Sighting(row, null);
            }
            if (owner.equals(self.id())) {
                Claim claim = claims.get(world);
                return new Sighting(row, claim != null && claim.obstacle() == null ? Presence.ALIVE : null);
            }
            return new Sighting(row, dialect.presence(session, owner));
        });
        if (sighting.row != null) {
            Schema.requireKnown(sighting.row.format(), "The world " + Texts.quoted(world), dialect);
        }
        return sighting;
    }

    /** Takes the world, unless it has changed hands since it was seen. */
    @Nullable
    Claim take(String world, String token, @Nullable WorldRow seen) {
        try {
            return tryToTake(world, token, seen);
        } catch (OutageException e) {
            // Its commit may be what failed.
            claims.computeIfPresent(world, (name, claim) -> claim.token().equals(token) ? null : claim);
            throw e;
        }
    }

    private @Nullable Claim tryToTake(String world, String token, @Nullable WorldRow seen) {
        List<Runnable> losses = new ArrayList<>();
        Optional<Claim> taken = link.change(actionOn(world), session -> {
            boolean first = !announced;
            announced = true;
            if (session != announcedOn
                    || System.nanoTime() - announcedAt > timing.beat().toNanos()) {
                announce(session);
            }
            if (seen == null) {
                session.update(
                        "INSERT INTO eces_world (name, format) VALUES (?, ?) ON CONFLICT (name) DO NOTHING",
                        world,
                        Schema.FORMAT);
            }
            // The count starts again when a world is deleted and created, so the token and the kind must be as seen
            // too.
            boolean won = dialect.updateWorld(
                    session,
                    world,
                    "UPDATE eces_world SET claims = claims + 1, token = ?, owner = ?, since = " + dialect.now()
                            + " WHERE name = ? AND claims = ? AND coalesce(token, '') = ? AND named = ?",
                    token,
                    self.id(),
                    world,
                    seen == null ? 0L : seen.claims(),
                    seen == null ? "" : Objects.requireNonNullElse(seen.token(), ""),
                    seen != null && seen.named());
            // Read again, as the old owner may have written up to the last moment.
            WorldRow row = won ? WorldRow.read(session, world) : null;
            if (row == null || !token.equals(row.token())) {
                return Optional.empty();
            }
            if (first || (seen != null && seen.owner() != null)) {
                forgetDeadOwners(session);
            }
            Claim claim = new Claim(database, world, token, row);
            Claim earlier = claims.put(world, claim);
            if (earlier != null) {
                losses.add(() -> earlier.lose(earlier.explain(row)));
            }
            return Optional.of(claim);
        });
        losses.forEach(Runnable::run);
        return taken.orElse(null);
    }

    private void announce(Session session) throws SQLException {
        announcedAt = System.nanoTime();
        dialect.announce(session, self);
        announcedOn = session;
        unreachable = false;
    }

    private void forgetDeadOwners(Session session) throws SQLException {
        List<String> idle = session.list(
                "SELECT id FROM eces_owner o WHERE NOT EXISTS (SELECT 1 FROM eces_world w WHERE w.owner = o.id)",
                row -> row.getString(1));
        for (String owner : idle) {
            if (dialect.presence(session, owner) == Presence.GONE) {
                session.update("DELETE FROM eces_owner WHERE id = ?", owner);
            }
        }
    }

    /** Renews the lease, tells claims that are lost, and frees worlds that a failed claim or release left behind. */
    void beat() {
        if (!announced) {
            return;
        }
        if (dialect.wasReplaced()) {
            claims.values().forEach(claim -> claim.lose(claim.explain(null)));
            return;
        }
        Map<Claim, String> lost = new HashMap<>();
        try {
            link.change("renew the lease in", session -> {
                // It may have been closed during the wait for the link.
                if (announced) {
                    announce(session);
                    compare(session, lost);
                }
                return true;
            });
        } finally {
            lost.forEach(Claim::lose);
        }
    }

    private void compare(Session session, Map<Claim, String> lost) throws SQLException {
        claims.values().removeIf(claim -> claim.obstacle() != null);
        // Noted before the query, as the writer goes on meanwhile.
        Map<Claim, Long> unconfirmed = new HashMap<>();
        claims.values().forEach(claim -> unconfirmed.put(claim, claim.lastBatch()));
        record Held(String world, String token, long batch) {}
        List<Held> rows = session.list(
                "SELECT name, coalesce(token, ''), batch FROM eces_world WHERE owner = ?",
                row -> new Held(row.getString(1), row.getString(2), row.getLong(3)),
                self.id());
        for (Held row : rows) {
            Claim claim = claims.get(row.world);
            if (claim == null) {
                session.update(FREE + "name = ? AND owner = ?", row.world, self.id());
            } else if (claim.token().equals(row.token) && row.batch >= unconfirmed.getOrDefault(claim, 0L)) {
                unconfirmed.remove(claim);
            }
        }
        for (Claim claim : unconfirmed.keySet()) {
            lost.put(claim, claim.explain(WorldRow.read(session, claim.world())));
        }
    }

    void release(Claim claim) {
        claims.remove(claim.world(), claim);
        leaving.add(claim);
        releasing.lock();
        try {
            List<Claim> group = new ArrayList<>();
            for (Claim next; (next = leaving.poll()) != null; ) {
                group.add(next);
            }
            if (!group.isEmpty() && !unreachable) {
                giveUp("the world " + Texts.quoted(group.get(0).world()), session -> {
                    for (Claim each : group) {
                        session.update(FREE + "name = ? AND token = ?", each.world(), each.token());
                    }
                });
            }
        } finally {
            releasing.unlock();
        }
    }

    void close() {
        claims.values().forEach(Claim::markReleased);
        if (announced) {
            announced = false;
            giveUp("the worlds", session -> {
                session.update(FREE + "owner = ?", self.id());
                session.update("DELETE FROM eces_owner WHERE id = ?", self.id());
            });
        }
        link.close();
        dialect.withdraw();
    }

    private void giveUp(String what, Link.Task task) {
        if (dialect.wasReplaced()) {
            return;
        }
        try {
            link.change("give up " + what + " in", session -> {
                task.run(session);
                return true;
            });
        } catch (StoreException e) {
            unreachable = true;
            log.warn("{} The next owner needs no repair.", e.getMessage());
        }
    }

    private static String actionOn(String world) {
        return "claim the world " + Texts.quoted(world) + " in";
    }
}

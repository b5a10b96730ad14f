package dev.eces.store.internal.database;

import dev.eces.store.StoreException;
import dev.eces.store.internal.text.Texts;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The worlds that one {@link Database} owns. They change only inside a use of the link, so that the heartbeat never sees
 * a row without its claim unless a failure has left it behind.
 */
final class Ownership {
    private static final Logger log = LoggerFactory.getLogger(Ownership.class);
    private static final String FREE = "UPDATE eces_world SET token = NULL, owner = NULL, since = NULL WHERE ";

    private final Database database;
    private final Dialect dialect;
    private final Link link;
    private final Owner self = Owner.create();
    private final Map<String, Claim> claims = new ConcurrentHashMap<>();
    private volatile boolean announced;

    Ownership(Database database, Dialect dialect, Link link) {
        this.database = database;
        this.dialect = dialect;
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
        List<Runnable> losses = new ArrayList<>();
        Optional<Claim> taken = link.use(actionOn(world), session -> {
            boolean first = !announced;
            announced = true;
            dialect.announce(session, self);
            if (seen == null) {
                session.update(
                        "INSERT INTO eces_world (name, format) VALUES (?, ?) ON CONFLICT (name) DO NOTHING",
                        world,
                        Schema.FORMAT);
            }
            boolean won = dialect.updateWorld(
                    session,
                    world,
                    "UPDATE eces_world SET claims = claims + 1, token = ?, owner = ?, since = " + dialect.now()
                            + " WHERE name = ? AND claims = ?",
                    token,
                    self.id(),
                    world,
                    seen == null ? 0L : seen.claims());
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
            link.run("renew the lease in", session -> {
                // It may have been closed during the wait for the link.
                if (announced) {
                    dialect.announce(session, self);
                    compare(session, lost);
                }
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
        giveUp("the world " + Texts.quoted(claim.world()), session -> {
            claims.remove(claim.world(), claim);
            session.update(FREE + "name = ? AND token = ?", claim.world(), claim.token());
        });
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
            link.run("give up " + what + " in", task);
        } catch (StoreException e) {
            log.warn("{} The next owner needs no repair.", e.getMessage());
        }
    }

    private static String actionOn(String world) {
        return "claim the world " + Texts.quoted(world) + " in";
    }
}

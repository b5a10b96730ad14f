package dev.eces.store.internal.database;

import dev.eces.store.StoreException;
import dev.eces.store.internal.text.Texts;
import java.time.Duration;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One wait for a world: decides when it may be taken, and when to give up. */
final class Claimant {
    private static final Logger log = LoggerFactory.getLogger(Claimant.class);

    /** The server needs a moment to notice a killed client, and a stale connection fails once. Neither is final. */
    private static final Duration SECOND_LOOK = Duration.ofMillis(300);

    private static final int FEWEST_LOOKS = 3;
    private static final long PAUSE_MILLIS = 100;

    private final Ownership ownership;
    private final Timing timing;
    private final String world;

    /** Whether it must be a named world, and so is never created. */
    private final boolean named;

    private final String location;
    private final long start = System.nanoTime();
    private Duration takeFrom = Duration.ZERO;
    private boolean toldOfWait;

    Claimant(Ownership ownership, Timing timing, String world, boolean named, String location) {
        if (!Texts.isName(world)) {
            throw new StoreException("Cannot use that name for a world: it must have " + Texts.NAME_RULE + ".");
        }
        this.ownership = ownership;
        this.timing = timing;
        this.world = world;
        this.named = named;
        this.location = location;
    }

    /** @param force whether to take the world from a living owner */
    Claim claim(Duration wait, boolean force) {
        boolean failedBefore = false;
        for (int looks = 1; ; looks++) {
            boolean late = looks >= FEWEST_LOOKS && isPast(SECOND_LOOK) && isPast(wait);
            WorldRow row = null;
            try {
                Ownership.Sighting sighting = ownership.look(world);
                row = sighting.row();
                if (named && (row == null || !row.named())) {
                    throw new MissingWorldException(world, location);
                }
                if (force || mayTake(sighting, late)) {
                    Claim claim = ownership.take(world, UUID.randomUUID().toString(), row);
                    if (claim != null) {
                        return claim;
                    }
                }
                failedBefore = false;
            } catch (OutageException e) {
                if (failedBefore && (late || (isPast(timing.silenceOfHeartbeat()) && isPast(wait)))) {
                    throw naming(row, e);
                }
                failedBefore = true;
                leaveTimeToReturn();
            }
            pause();
        }
    }

    private boolean mayTake(Ownership.Sighting sighting, boolean late) {
        WorldRow row = sighting.row();
        Presence owner = sighting.owner();
        if (row == null || owner == null) {
            return true;
        }
        if (owner == Presence.ALIVE) {
            String owned =
                    "The world " + Texts.quoted(world) + " in " + location + " is owned by " + row.describeOwner();
            if (late) {
                throw new WorldOwnedException(owned + ". Stop that one, "
                        + (named
                                ? "or use another database"
                                : "use another world or database, or set wait-for-owner to wait for it")
                        + ". If it is frozen or its host is gone, its claim lapses within "
                        + timing.lease().toSeconds() + " s.");
            }
            if (!toldOfWait && isPast(SECOND_LOOK.multipliedBy(2))) {
                toldOfWait = true;
                log.info("{}. Waiting for it.", owned);
            }
            leaveTimeToReturn();
        }
        return owner == Presence.GONE && (late || isPast(takeFrom));
    }

    /** A standby sees every broken connection of the owner, and must not take each for its death. */
    private void leaveTimeToReturn() {
        if (isPast(SECOND_LOOK)) {
            takeFrom = elapsed().plus(timing.grace());
        }
    }

    private static OutageException naming(@Nullable WorldRow row, OutageException failure) {
        return row == null || row.owner() == null
                ? failure
                : new OutageException(
                        failure.getMessage() + " The world was last owned by " + row.describeOwner() + ".",
                        failure.getCause());
    }

    private Duration elapsed() {
        return Duration.ofNanos(System.nanoTime() - start);
    }

    private boolean isPast(Duration time) {
        return elapsed().compareTo(time) >= 0;
    }

    private void pause() {
        try {
            Thread.sleep(PAUSE_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new StoreException("Interrupted while waiting for the world " + Texts.quoted(world) + ".", e);
        }
    }
}

package dev.eces.store.internal.keeping;

import dev.eces.store.internal.writing.Tally;
import org.jspecify.annotations.Nullable;

/**
 * The figures of all worlds of a depot. Tallies, rows and errors include the worlds that have closed, and never fall.
 *
 * @param batches the database's transactions, each for any number of worlds
 * @param backlog the commits that are not in the database
 * @param oldestAgeNanos for how long the oldest of them has waited
 * @param lastSweepNanos the longest among the open worlds' last passes
 * @param outage the failure of the last write, if that is being tried again
 * @param refusal the problem of a world that refuses changes because the database has not taken its earlier ones
 */
public record Totals(
        int openWorlds,
        Tally batches,
        long rows,
        Tally waits,
        long backlog,
        long oldestAgeNanos,
        long errors,
        int pendingCalls,
        Tally sweeps,
        long lastSweepNanos,
        @Nullable Throwable outage,
        @Nullable String refusal) {}

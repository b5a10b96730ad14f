/**
 * The locks of one world. Knows nothing of the model. Not API.
 *
 * <h2>Design</h2>
 *
 * There are three levels.
 *
 * <ol>
 *   <li>The {@code WorldGate}. A thread sits on a seat while it holds any other lock; an owner of the world waits
 *       until all seats are empty and then needs no other lock.
 *   <li>A read-write lock in one word of each {@code Lockable}.
 *   <li>One structure lock, for changes to what holds what. Those that concern one entity alone share it.
 * </ol>
 *
 * <p><b>No deadlock.</b> Only readers wait while they hold locks. A writer gives up its read locks, then tries for all
 * its write locks, and gives them and the structure lock back before it waits. A thread waits at the gate only when it
 * holds nothing. So whoever holds a write lock, the structure lock or the world is running, or waits for sharers of
 * the structure, who wait for none of these. A reader becomes a writer in place only where that needs no wait.
 *
 * <p><b>No starvation.</b> Waiting threads are served by ticket. A reader that holds a lock which a waiting writer
 * needs takes over that writer's ticket, so every chain of waits leads to ever older tickets and cannot close. The
 * oldest writer is passed only by readers it already waits for.
 *
 * <p><b>No convoy behind a slow reader.</b> Threads that queue behind a stalled writer, or a stalled claim on the
 * world, are let past each time the stall has doubled in length. The gaps between those moments grow without bound, so
 * the stalled thread still gets its turn.
 */
@NullMarked
package dev.eces.core.internal.locking;

import org.jspecify.annotations.NullMarked;

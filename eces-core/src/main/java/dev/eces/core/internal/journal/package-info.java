/**
 * The numbered log of commits that a keeper reads. Not API.
 *
 * <p>A commit is logged before its locks are given up, so every prefix of the log is a state that the world could have
 * been in. A turn with the world is one entry.
 *
 * <p>A listener's call is logged with the commit that raised its event, and is marked as made in the commit of its
 * answer. So in every prefix either the call is pending or the answer is there, and never both.
 */
@NullMarked
package dev.eces.core.internal.journal;

import org.jspecify.annotations.NullMarked;

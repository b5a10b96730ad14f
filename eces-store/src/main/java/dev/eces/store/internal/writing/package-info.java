/**
 * Group commit. Commits join their world's {@link dev.eces.store.internal.writing.Backlog}. One thread takes all that
 * has gathered, keeps the last word on each row, and writes it in one transaction, while the next group gathers. So the
 * database always holds a prefix of each world's journal. Not API.
 */
@NullMarked
package dev.eces.store.internal.writing;

import org.jspecify.annotations.NullMarked;

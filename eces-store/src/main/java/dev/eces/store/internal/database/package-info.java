/**
 * All SQL, for SQLite and PostgreSQL. It moves rows of text, and knows nothing of components.
 *
 * <p><b>Safety</b> rests on the fence alone. A world's row has a random token and the number of its last batch. A write
 * raises that number only if both are as its owner left them, in the transaction that carries the data. The row lock
 * orders writes against claims, so a new owner reads every batch that will ever pass under the old token. A retry that
 * finds its own token and its own number knows that the first try committed.
 *
 * <p><b>Liveness</b> only decides when a world may be taken; a wrong guess stops the old owner, and loses nothing. Each
 * {@link dev.eces.store.internal.database.Database} has one row in {@code eces_owner}, whatever the number of its worlds,
 * and renews the lease in it. It also has one sign of life that ends with its process, so that nobody waits for the
 * lease after a kill: a lock on a file beside the SQLite database, or its connection to PostgreSQL.
 */
@NullMarked
package dev.eces.store.internal.database;

import org.jspecify.annotations.NullMarked;

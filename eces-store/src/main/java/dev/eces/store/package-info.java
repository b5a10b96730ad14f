/** Keeps a world's components in a SQL database, so that they are there again after a restart or a crash. */
@NullMarked
package dev.eces.store;

import org.jspecify.annotations.NullMarked;

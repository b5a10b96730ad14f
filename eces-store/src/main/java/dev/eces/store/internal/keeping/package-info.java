/** Stored worlds from their opening to their close: what they share, what the core's journal asks of a keeper, and the sweep. Not API. */
@NullMarked
package dev.eces.store.internal.keeping;

import org.jspecify.annotations.NullMarked;

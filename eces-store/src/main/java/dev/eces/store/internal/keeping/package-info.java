/** One stored world from its opening to its close: what the core's journal asks of a keeper, and the sweep. Not API. */
@NullMarked
package dev.eces.store.internal.keeping;

import org.jspecify.annotations.NullMarked;

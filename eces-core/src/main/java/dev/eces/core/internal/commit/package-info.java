/** Locks and checks a change, and validates what an atomic space read. Not API. */
@NullMarked
package dev.eces.core.internal.commit;

import org.jspecify.annotations.NullMarked;

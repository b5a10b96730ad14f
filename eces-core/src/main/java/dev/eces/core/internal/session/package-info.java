/** A thread's way through a change, from a front's call to the last listener. Not API. */
@NullMarked
package dev.eces.core.internal.session;

import org.jspecify.annotations.NullMarked;

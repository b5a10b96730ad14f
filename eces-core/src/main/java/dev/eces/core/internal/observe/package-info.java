/** Tells observers what a world does. Not API. */
@NullMarked
package dev.eces.core.internal.observe;

import org.jspecify.annotations.NullMarked;

/** The only writer of a world. Not API. */
@NullMarked
package dev.eces.core.internal.apply;

import org.jspecify.annotations.NullMarked;

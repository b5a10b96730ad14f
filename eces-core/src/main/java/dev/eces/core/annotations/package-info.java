/** Annotations for component classes and listener methods. */
@NullMarked
package dev.eces.core.annotations;

import org.jspecify.annotations.NullMarked;

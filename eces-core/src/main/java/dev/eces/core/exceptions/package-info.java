/** The unchecked exceptions of the core. */
@NullMarked
package dev.eces.core.exceptions;

import org.jspecify.annotations.NullMarked;

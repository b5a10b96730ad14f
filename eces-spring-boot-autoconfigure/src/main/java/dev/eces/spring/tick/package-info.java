/** Runs the tick loop with the context. */
@NullMarked
package dev.eces.spring.tick;

import org.jspecify.annotations.NullMarked;

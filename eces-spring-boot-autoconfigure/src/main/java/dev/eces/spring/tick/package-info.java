/** Runs the tick loop with the context. Its types are public only for wiring; applications do not use them. */
@NullMarked
package dev.eces.spring.tick;

import org.jspecify.annotations.NullMarked;

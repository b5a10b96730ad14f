/** Reports the world to Micrometer. Its types are public only for wiring; applications do not use them. */
@NullMarked
package dev.eces.spring.metrics;

import org.jspecify.annotations.NullMarked;

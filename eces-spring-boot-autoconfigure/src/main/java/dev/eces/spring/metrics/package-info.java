/** Reports the world to Micrometer. */
@NullMarked
package dev.eces.spring.metrics;

import org.jspecify.annotations.NullMarked;

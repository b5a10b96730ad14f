/** Health indicators on either Boot, and the watch that tells whether a world is stuck and who holds it. */
@NullMarked
package dev.eces.spring.internal.health;

import org.jspecify.annotations.NullMarked;

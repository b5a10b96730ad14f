/** Connects system beans to the context's world. */
@NullMarked
package dev.eces.spring.systems;

import org.jspecify.annotations.NullMarked;

/** Connects system beans to the context's world. Its types are public only for wiring; applications do not use them. */
@NullMarked
package dev.eces.spring.systems;

import org.jspecify.annotations.NullMarked;

/**
 * Runs named worlds in this process. {@link Node} opens, calls and closes them, each in its {@link Place}, on the shared
 * {@link Workers}. A {@link Router} decides which node has a world.
 */
@NullMarked
package dev.eces.spring.internal.worlds;

import org.jspecify.annotations.NullMarked;

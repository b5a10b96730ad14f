/** The tick side of a world: the engine, its systems, queries and the tick loop. */
@NullMarked
package dev.eces.core.engine;

import org.jspecify.annotations.NullMarked;

/** Reads a network from a GraphML file. Nothing here uses the library. */
@NullMarked
package dev.eces.sample.topology;

import org.jspecify.annotations.NullMarked;

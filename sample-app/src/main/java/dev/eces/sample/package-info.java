/** A small network controller that reserves bandwidth. Start reading in {@link dev.eces.sample.network}. */
@NullMarked
package dev.eces.sample;

import org.jspecify.annotations.NullMarked;

/** Takes traces to listeners and into named worlds, in terms that load without a tracing library. */
@NullMarked
package dev.eces.spring.internal.tracing;

import org.jspecify.annotations.NullMarked;

/** The one way from the engine and the SPI into the model. Not API. */
@NullMarked
package dev.eces.core.internal.bridge;

import org.jspecify.annotations.NullMarked;

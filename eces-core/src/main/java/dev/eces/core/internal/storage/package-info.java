/** Data structures that know nothing of the model. Not API. */
@NullMarked
package dev.eces.core.internal.storage;

import org.jspecify.annotations.NullMarked;

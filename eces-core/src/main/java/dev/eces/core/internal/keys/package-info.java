/** The indexes of fields that are keys, indexed or links. Not API. */
@NullMarked
package dev.eces.core.internal.keys;

import org.jspecify.annotations.NullMarked;

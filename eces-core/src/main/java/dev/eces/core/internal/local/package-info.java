/** The private data that owners keep for entities. Not API. */
@NullMarked
package dev.eces.core.internal.local;

import org.jspecify.annotations.NullMarked;

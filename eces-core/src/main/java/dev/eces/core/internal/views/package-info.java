/** Keeps the members of families, for queries, searches and entity listeners. Not API. */
@NullMarked
package dev.eces.core.internal.views;

import org.jspecify.annotations.NullMarked;

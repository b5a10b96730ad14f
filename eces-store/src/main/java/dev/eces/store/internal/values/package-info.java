/**
 * The stored component classes and their names. {@link StoredTypes} is the way in. It is immutable, so that all threads
 * and worlds share it. The text of a value is the business of {@code dev.eces.values.internal}.
 */
@NullMarked
package dev.eces.store.internal.values;

import org.jspecify.annotations.NullMarked;

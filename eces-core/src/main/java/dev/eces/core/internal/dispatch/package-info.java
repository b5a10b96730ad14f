/** Ordered asynchronous calls and the collection of failures. Not API. */
@NullMarked
package dev.eces.core.internal.dispatch;

import org.jspecify.annotations.NullMarked;

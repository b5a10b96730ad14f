/** Look-ups in class hierarchies. Not API. */
@NullMarked
package dev.eces.core.internal.reflection;

import org.jspecify.annotations.NullMarked;

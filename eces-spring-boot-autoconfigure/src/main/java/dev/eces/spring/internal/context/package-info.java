/** Carries the committing thread's context and trace to listeners. */
@NullMarked
package dev.eces.spring.internal.context;

import org.jspecify.annotations.NullMarked;

/**
 * Turns a method call into plain data and back. {@link Calls} is the way in. Whoever carries a {@link Call} to its world
 * and the {@link Reply} back, be it to another thread or to another machine, needs to know nothing of beans or values.
 */
@NullMarked
package dev.eces.spring.internal.calls;

import org.jspecify.annotations.NullMarked;

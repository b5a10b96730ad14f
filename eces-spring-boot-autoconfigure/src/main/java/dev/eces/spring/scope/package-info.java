/**
 * Per-world beans. Their definitions leave the application's bean factory and are checked once. Each named world is then
 * a child context with copies of them, so that what they inject can only be their own world's.
 */
@NullMarked
package dev.eces.spring.scope;

import org.jspecify.annotations.NullMarked;

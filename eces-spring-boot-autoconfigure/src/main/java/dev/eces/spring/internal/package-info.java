/** What the other packages share. Its types are public only for wiring; applications do not use them. */
@NullMarked
package dev.eces.spring.internal;

import org.jspecify.annotations.NullMarked;

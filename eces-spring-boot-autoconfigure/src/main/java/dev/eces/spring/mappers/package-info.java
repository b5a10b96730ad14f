/** Supplies mappers to injection points. Its types are public only for wiring; applications do not use them. */
@NullMarked
package dev.eces.spring.mappers;

import org.jspecify.annotations.NullMarked;

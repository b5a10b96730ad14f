/** Supplies mappers to injection points. */
@NullMarked
package dev.eces.spring.mappers;

import org.jspecify.annotations.NullMarked;

/** The model and its transactions: entities, components, mappers, mapper spaces and listeners. */
@NullMarked
package dev.eces.core;

import org.jspecify.annotations.NullMarked;

/** Component types, and the state that entities, components and families hide from their users. Not API. */
@NullMarked
package dev.eces.core.internal.model;

import org.jspecify.annotations.NullMarked;

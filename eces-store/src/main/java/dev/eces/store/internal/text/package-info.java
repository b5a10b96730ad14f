/** The rule for the names of worlds and types, and the SQL that messages offer as a way out. */
@NullMarked
package dev.eces.store.internal.text;

import org.jspecify.annotations.NullMarked;

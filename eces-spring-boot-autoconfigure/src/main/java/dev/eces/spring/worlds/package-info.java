/** Many named worlds in one application: {@link PerWorld} beans live in each, and {@link Worlds} calls them. */
@NullMarked
package dev.eces.spring.worlds;

import org.jspecify.annotations.NullMarked;

/** What a container such as Spring needs of a controller. Applications do not need it. */
@NullMarked
package dev.eces.core.spi;

import org.jspecify.annotations.NullMarked;

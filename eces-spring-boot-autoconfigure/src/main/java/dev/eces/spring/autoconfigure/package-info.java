/** The auto-configurations and their properties. Applications name the classes only to exclude or import them. */
@NullMarked
package dev.eces.spring.autoconfigure;

import org.jspecify.annotations.NullMarked;

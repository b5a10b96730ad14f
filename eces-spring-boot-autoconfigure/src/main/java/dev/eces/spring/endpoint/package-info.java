/** The actuator endpoint and its explorer. */
@NullMarked
package dev.eces.spring.endpoint;

import org.jspecify.annotations.NullMarked;

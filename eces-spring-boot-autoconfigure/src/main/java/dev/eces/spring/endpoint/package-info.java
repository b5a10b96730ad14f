/** The actuator endpoint and its explorer. Its types are public only for wiring; applications use the HTTP API. */
@NullMarked
package dev.eces.spring.endpoint;

import org.jspecify.annotations.NullMarked;

/** The HTTP API, and the calls that carry a request into the world of its network. */
@NullMarked
package dev.eces.sample.web;

import org.jspecify.annotations.NullMarked;

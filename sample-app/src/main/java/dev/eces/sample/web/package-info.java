/** The HTTP API. */
@NullMarked
package dev.eces.sample.web;

import org.jspecify.annotations.NullMarked;

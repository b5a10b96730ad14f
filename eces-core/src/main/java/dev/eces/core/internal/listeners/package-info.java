/** Who hears which event, and the events that are on their way. Not API. */
@NullMarked
package dev.eces.core.internal.listeners;

import org.jspecify.annotations.NullMarked;

package dev.eces.spring.internal.worlds;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** The limits of a node, checked. Without an idle timeout no world sleeps. */
public record WorldsSettings(Duration callTimeout, @Nullable Duration idleTimeout, int maxOpen, Duration lockTimeout) {}

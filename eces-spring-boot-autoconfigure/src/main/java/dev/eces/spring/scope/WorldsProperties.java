package dev.eces.spring.scope;

import dev.eces.spring.internal.Limits;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * The settings under {@code eces.worlds}.
 *
 * @param callTimeout Longest wait for the answer of a named world.
 * @param idleTimeout Time without a call after which a stored world goes to sleep. With it, worlds open only when called.
 * @param maxOpen Number of named worlds that may be open on one node.
 */
@ConfigurationProperties("eces.worlds")
record WorldsProperties(
        @DefaultValue("30s") Duration callTimeout,
        @Nullable Duration idleTimeout,
        @DefaultValue("10000") int maxOpen) {

    WorldsProperties {
        Limits.requirePositive("eces.worlds.call-timeout", callTimeout);
        Limits.requirePositive("eces.worlds.max-open", maxOpen);
        if (idleTimeout != null) {
            Limits.requirePositive("eces.worlds.idle-timeout", idleTimeout);
        }
    }
}

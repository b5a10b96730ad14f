package dev.eces.spring.autoconfigure;

import dev.eces.spring.internal.Limits;
import java.time.Duration;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * The settings under {@code eces}.
 *
 * @param enabled Whether to set up a controller and an engine, and connect system beans to them.
 * @param lockTimeout Longest wait for a lock, and for queued async listeners at shutdown.
 */
@ConfigurationProperties("eces")
record EcesProperties(
        @DefaultValue("true") boolean enabled,
        @DefaultValue("30s") Duration lockTimeout,
        @DefaultValue Listeners listeners,
        @DefaultValue Tick tick,
        @DefaultValue Metrics metrics) {
    EcesProperties {
        Limits.requirePositive("eces.lock-timeout", lockTimeout);
    }

    /**
     * Limits on listeners.
     *
     * @param asyncQueueCapacity Number of waiting async listener calls past which committing threads are held back.
     * @param maxCascadeEvents Number of events that listeners may raise from one commit before they are stopped as a loop.
     */
    record Listeners(
            @DefaultValue("65536") int asyncQueueCapacity,
            @DefaultValue("1000000") int maxCascadeEvents) {
        Listeners {
            Limits.requirePositive("eces.listeners.async-queue-capacity", asyncQueueCapacity);
            Limits.requirePositive("eces.listeners.max-cascade-events", maxCascadeEvents);
        }
    }

    /**
     * The tick loop.
     *
     * @param enabled Whether to run the tick loop when there is an EntitySystem bean.
     * @param interval Time from the start of one tick to the start of the next.
     */
    record Tick(
            @DefaultValue("true") boolean enabled,
            @DefaultValue("50ms") Duration interval) {
        Tick {
            Limits.requirePositive("eces.tick.interval", interval);
        }
    }

    /**
     * Metrics.
     *
     * @param enabled Whether to report the world's activity to the meter registry.
     */
    record Metrics(@DefaultValue("true") boolean enabled) {}
}

package dev.eces.spring.autoconfigure;

import java.time.Duration;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.boot.context.properties.source.InvalidConfigurationPropertyValueException;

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
    private static final Duration LONGEST = Duration.ofDays(36_500);

    EcesProperties {
        requirePositive("eces.lock-timeout", lockTimeout);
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
            requirePositive("eces.listeners.async-queue-capacity", asyncQueueCapacity);
            requirePositive("eces.listeners.max-cascade-events", maxCascadeEvents);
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
            requirePositive("eces.tick.interval", interval);
        }
    }

    /**
     * Metrics.
     *
     * @param enabled Whether to report the world's activity to the meter registry.
     */
    record Metrics(@DefaultValue("true") boolean enabled) {}

    private static void requirePositive(String name, int value) {
        if (value < 1) {
            throw new InvalidConfigurationPropertyValueException(name, value, "It must be at least 1.");
        }
    }

    private static void requirePositive(String name, Duration value) {
        if (value.isNegative() || value.isZero() || value.compareTo(LONGEST) > 0) {
            throw new InvalidConfigurationPropertyValueException(
                    name, value, "It must be longer than zero and at most 100 years, such as 50ms or 30s.");
        }
    }
}

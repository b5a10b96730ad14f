package dev.eces.spring.internal;

import java.time.Duration;
import org.springframework.boot.context.properties.source.InvalidConfigurationPropertyValueException;

/** Refuses a setting in a way that Boot explains. */
public final class Limits {
    private static final Duration LONGEST = Duration.ofDays(36_500);

    private Limits() {}

    public static void requirePositive(String name, int value) {
        if (value < 1) {
            throw new InvalidConfigurationPropertyValueException(name, value, "It must be at least 1.");
        }
    }

    public static void requirePositive(String name, Duration value) {
        if (value.isNegative() || value.isZero() || value.compareTo(LONGEST) > 0) {
            throw new InvalidConfigurationPropertyValueException(
                    name, value, "It must be longer than zero and at most 100 years, such as 50ms or 30s.");
        }
    }
}

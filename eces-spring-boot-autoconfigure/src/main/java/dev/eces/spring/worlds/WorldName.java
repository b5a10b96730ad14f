package dev.eces.spring.worlds;

import java.util.Objects;

/**
 * The name of a world, for a {@link PerWorld} bean to inject.
 *
 * @param value the name as it was given to {@link Worlds#create}
 */
public record WorldName(String value) {
    public WorldName {
        Objects.requireNonNull(value, "value must not be null");
    }
}

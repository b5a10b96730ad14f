package dev.eces.core;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the components in a world by the value of one field. Get one from {@link Mapper#index}.
 *
 * <p>Any thread may use it, outside update jobs. Its methods block as {@link Mapper#get} does. They do not see queued
 * changes, but see a system's direct changes at once. {@link Controller#atomically(Runnable)} validates their answers,
 * absences included.
 *
 * @param <K> the type of the field, or of its elements
 * @param <C> the component type
 */
public interface Index<K, C extends Component> {

    /**
     * Returns the component with this value, read-locked until the space closes, or null.
     *
     * @throws IllegalStateException if there are several
     */
    @Nullable
    C get(K value);

    /** Returns the components with this value at one instant, by entity id, read-locked until the space closes. */
    List<C> all(K value);

    /** Returns how many components have this value. It locks none of them. */
    int count(K value);
}

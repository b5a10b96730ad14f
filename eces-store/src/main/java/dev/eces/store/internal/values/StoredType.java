package dev.eces.store.internal.values;

import dev.eces.core.Component;
import dev.eces.core.Entity;
import dev.eces.store.StoreException;
import dev.eces.values.internal.Misfit;
import dev.eces.values.internal.ValueFormat;
import java.util.function.LongFunction;
import java.util.function.ToLongFunction;

/** A checked component class. Whoever encodes a component keeps others from changing it meanwhile. */
public final class StoredType {
    private final Class<? extends Component> type;
    private final String name;
    private final ValueFormat format;

    StoredType(Class<? extends Component> type, String name, ValueFormat format) {
        this.type = type;
        this.name = name;
        this.format = format;
    }

    public Class<? extends Component> type() {
        return type;
    }

    /** Returns the name in the database. */
    public String name() {
        return name;
    }

    /**
     * Returns the component as JSON. Of the user's code it calls only {@code JsonValue} methods, and the iterators,
     * {@code equals} and {@code hashCode} that sets and maps need.
     *
     * @param ids gives an entity's id, or a negative number for one that has none in this world
     * @throws StoreException naming the field, if a value cannot be encoded
     */
    public String encode(Component component, ToLongFunction<Entity> ids) {
        try {
            return format.encode(component, ids);
        } catch (Misfit e) {
            throw refusal(e);
        }
    }

    /**
     * Returns whether reading hands stored values to the user's code, such as a constructor. If so, text that {@link
     * #encode} gave is only known to be readable after {@link #verify}.
     */
    public boolean needsVerifying() {
        return format.runsUserCode();
    }

    /**
     * Encodes the component, rebuilds it and compares the two. Its entities need no id yet.
     *
     * @throws StoreException if it cannot be encoded, or would not come back as it is
     */
    public void verify(Component component) {
        try {
            format.verify(component);
        } catch (Misfit e) {
            throw refusal(e);
        }
    }

    /**
     * Reads text that {@link #encode} gave, to see that it can.
     *
     * @throws StoreException naming the field, if it cannot
     */
    public void requireReadable(String json, LongFunction<Entity> entities) {
        try {
            decode(json, entities);
        } catch (Misfit e) {
            throw refusal(e);
        }
    }

    /** Returns an unattached component, or throws {@link Misfit}. */
    Component decode(String json, LongFunction<Entity> entities) {
        Object component = format.decode(json, entities);
        if (component == null) {
            throw Misfit.doesNotFit(type.getSimpleName());
        }
        return (Component) component;
    }

    private StoreException refusal(Misfit misfit) {
        return new StoreException("Cannot store " + type.getName() + ": " + misfit.explanation(), misfit.getCause());
    }
}

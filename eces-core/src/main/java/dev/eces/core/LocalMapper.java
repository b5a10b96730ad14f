package dev.eces.core;

import dev.eces.core.exceptions.MapperException;
import dev.eces.core.internal.dispatch.Failures;
import dev.eces.core.internal.reflection.Names;
import java.lang.ref.ReferenceQueue;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Modifier;
import java.util.Objects;

/**
 * One owner's private data for each entity. The data raises no event, takes no lock, is no part of a space and is not
 * seen by families. Thread-safe, though the data itself is as safe as its owner makes it.
 *
 * @param <D> the type of the data
 */
public class LocalMapper<D> {
    private final Constructor<? extends LocalComponent> constructor;
    private final LocalCells.Key key;

    LocalMapper(Class<? extends LocalComponent> type, ReferenceQueue<Object> collected) {
        this.constructor = constructorOf(type);
        this.key = new LocalCells.Key(this, collected);
    }

    private static Constructor<? extends LocalComponent> constructorOf(Class<? extends LocalComponent> type) {
        String problem = "Cannot use " + type.getName() + " as a local component: ";
        if (Modifier.isAbstract(type.getModifiers())) {
            throw new MapperException(problem + "it is abstract. Name a concrete subclass.");
        }
        try {
            Constructor<? extends LocalComponent> constructor = type.getDeclaredConstructor();
            constructor.trySetAccessible();
            return constructor;
        } catch (NoSuchMethodException e) {
            throw new MapperException(
                    problem + "it has no constructor without arguments. Add one, and make a nested class static.", e);
        }
    }

    /**
     * Returns the data for an entity, made by {@link LocalComponent#init()} on first use. Blocks only while another
     * thread makes that same data. Any thread may call it, in update jobs too.
     */
    @SuppressWarnings("unchecked")
    public D get(Entity entity) {
        LocalCells.Cell cell = LocalCells.find(Objects.requireNonNull(entity, "entity must not be null"), key);
        Object data = cell == null ? null : cell.data;
        return (D) (data != null ? data : initialize(entity));
    }

    private Object initialize(Entity entity) {
        LocalCells.Cell cell = LocalCells.findOrAdd(entity, key);
        if (Thread.holdsLock(cell)) {
            throw new MapperException("The init() of " + name() + " asks for the data that it is making. "
                    + "Make the data without calling get for the same entity.");
        }
        synchronized (cell) {
            Object data = cell.data;
            if (data == null) {
                data = make(entity);
                cell.data = data;
            }
            return data;
        }
    }

    private Object make(Entity entity) {
        LocalComponent component;
        try {
            component = constructor.newInstance();
        } catch (InvocationTargetException e) {
            throw Failures.rethrow(Objects.requireNonNullElse(e.getCause(), e));
        } catch (ReflectiveOperationException e) {
            throw new MapperException("Cannot construct " + name() + ". Open its package to dev.eces.core.", e);
        }
        component.pointTo(entity);
        Object data = component.init();
        if (data == null) {
            throw new MapperException("The init() of " + name() + " returned null. Return the data to keep.");
        }
        return data;
    }

    private String name() {
        return Names.of(constructor.getDeclaringClass());
    }
}

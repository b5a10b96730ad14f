package dev.eces.core.internal.local;

import dev.eces.core.Entity;
import dev.eces.core.LocalComponent;
import dev.eces.core.exceptions.MapperException;
import dev.eces.core.internal.dispatch.Failures;
import dev.eces.core.internal.model.Components;
import dev.eces.core.internal.reflection.Names;
import java.lang.ref.ReferenceQueue;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** One owner's data of one kind, for each entity. Thread-safe. */
public final class LocalData {
    /** The cells that the thread is filling. The list is of a JDK type, and pins nothing while it is empty. */
    private static final ThreadLocal<List<LocalCell>> IN_THE_MAKING = ThreadLocal.withInitial(ArrayList::new);

    private final Constructor<? extends LocalComponent> constructor;
    private final LocalCells.Key key;

    LocalData(Class<? extends LocalComponent> type, ReferenceQueue<Object> collected) {
        this.constructor = constructorOf(type);
        this.key = new LocalCells.Key(this, collected);
    }

    /** Returns whether the calling thread is inside an {@code init()}. */
    public static boolean isBeingMade() {
        return !IN_THE_MAKING.get().isEmpty();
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

    /** Returns null before the first use. */
    public @Nullable Object find(Entity entity) {
        LocalCell cell = LocalCells.find(entity, key);
        return cell == null ? null : cell.data;
    }

    /** Makes the data, or waits for it. The question is whether the calling thread holds a lock or a world. */
    public Object initialize(Entity entity, BooleanSupplier holdsLockOrWorld) {
        LocalCell cell = LocalCells.findOrAdd(entity, key);
        List<LocalCell> making = IN_THE_MAKING.get();
        if (making.contains(cell)) {
            throw new MapperException("The init() of " + name() + " asks for the data that it is making. "
                    + "Make the data without calling get for the same entity.");
        }
        Object data = cell.awaitDataOrTurn(() -> !making.isEmpty() || holdsLockOrWorld.getAsBoolean());
        if (data == null) {
            making.add(cell);
            try {
                data = make(entity);
            } finally {
                making.remove(making.size() - 1);
                cell.finish(data);
            }
        }
        return Objects.requireNonNull(cell.data);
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
        Components.pointTo(component, entity);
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

package dev.eces.core.internal.reflection;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.invoke.VarHandle;
import java.lang.reflect.Method;

/** Makes handles, so that no hot path uses reflection. */
public final class Handles {

    private Handles() {}

    /** Returns a handle on a field that the lookup can reach. */
    public static VarHandle field(MethodHandles.Lookup lookup, Class<?> owner, String name, Class<?> type) {
        try {
            return lookup.findVarHandle(owner, name, type);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("Cannot reach " + owner.getName() + "." + name, e);
        }
    }

    /** Returns a handle that calls a method of any visibility on the receiver, and drops its result. */
    public static MethodHandle bind(Object receiver, Method method, Class<?> parameter) throws IllegalAccessException {
        method.trySetAccessible();
        return MethodHandles.lookup()
                .unreflect(method)
                .bindTo(receiver)
                .asType(MethodType.methodType(void.class, parameter));
    }
}

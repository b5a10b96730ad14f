package dev.eces.spring.internal.calls;

import java.lang.reflect.Constructor;
import org.jspecify.annotations.Nullable;

/**
 * Makes an exception of the core or the store whose constructors build the message from values that it does not keep. It
 * runs only {@link Throwable}'s constructor, as Objenesis runs only {@link Object}'s. That would leave a foreign class
 * with fields that its code never expects to be empty, so it is kept to ours.
 */
final class OwnExceptions {
    private OwnExceptions() {}

    static boolean includes(Class<?> type) {
        return type.getName().startsWith("dev.eces.core.") || type.getName().startsWith("dev.eces.store.");
    }

    static Throwable create(Class<?> type, @Nullable String message, @Nullable Throwable cause)
            throws ReflectiveOperationException {
        // By name, since the compiler's warning about the module jdk.unsupported cannot be switched off.
        Class<?> factory = Class.forName("sun.reflect.ReflectionFactory");
        Constructor<?> constructor =
                (Constructor<?>) factory.getMethod("newConstructorForSerialization", Class.class, Constructor.class)
                        .invoke(
                                factory.getMethod("getReflectionFactory").invoke(null),
                                type,
                                Throwable.class.getConstructor(String.class, Throwable.class));
        return (Throwable) constructor.newInstance(message, cause);
    }
}

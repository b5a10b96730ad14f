package dev.eces.values.internal;

import com.fasterxml.jackson.annotation.JsonAlias;
import java.lang.invoke.MethodType;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the codecs ask of classes. */
final class Reflection {
    private Reflection() {}

    static Class<?> boxed(Class<?> type) {
        return MethodType.methodType(type).wrap().returnType();
    }

    /** Returns what a field of the type holds before it is assigned. */
    static @Nullable Object zero(Class<?> type) {
        return Array.get(Array.newInstance(type, 1), 0);
    }

    static boolean isOfTheJdk(Class<?> type) {
        ClassLoader loader = type.getClassLoader();
        return loader == null || loader.equals(ClassLoader.getPlatformClassLoader());
    }

    static List<String> aliases(Field field) {
        JsonAlias alias = field.getAnnotation(JsonAlias.class);
        return alias == null ? List.of() : List.of(alias.value());
    }

    /** Returns the class and all that it extends or implements, the nearest first. */
    static List<Class<?>> lineage(Class<?> type) {
        List<Class<?>> found = new ArrayList<>(List.of(type));
        for (int i = 0; i < found.size(); i++) {
            Stream.concat(
                            Stream.ofNullable(found.get(i).getSuperclass()),
                            Stream.of(found.get(i).getInterfaces()))
                    .filter(parent -> !found.contains(parent))
                    .forEachOrdered(found::add);
        }
        return found;
    }

    static <T extends AccessibleObject & java.lang.reflect.Member> T opened(T member, Site site) {
        if (!member.trySetAccessible()) {
            Class<?> owner = member.getDeclaringClass();
            throw site.refuse(
                    "cannot be reached, since the module of " + owner.getName() + " is closed",
                    "Add \"opens " + owner.getPackageName() + ";\" to its module-info.java.");
        }
        return member;
    }

    /** Calls a constructor or a static factory with stored values. */
    static Object create(Executable creator, @Nullable Object[] arguments) {
        String name = creator.getDeclaringClass().getSimpleName();
        try {
            Object made = creator instanceof Constructor<?> constructor
                    ? constructor.newInstance(arguments)
                    : ((Method) creator).invoke(null, arguments);
            if (made == null) {
                throw new Misfit("gets null from the @JsonCreator of " + name, "Let it accept every stored value.");
            }
            return made;
        } catch (InvocationTargetException e) {
            throw new Misfit(
                    "cannot be rebuilt, since making a " + name + " throws "
                            + thrown(e).getClass().getName(),
                    "Let its constructor accept every stored value, and null or zero for a field that is new. A class"
                            + " may instead have a constructor without arguments, which may be private.",
                    thrown(e));
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("The check of " + name + " let an unusable constructor pass", e);
        }
    }

    /** Returns what the user's code threw, unless the JVM itself is in trouble. */
    static Throwable thrown(InvocationTargetException e) {
        if (e.getTargetException() instanceof VirtualMachineError error) {
            throw error;
        }
        return e.getTargetException();
    }
}

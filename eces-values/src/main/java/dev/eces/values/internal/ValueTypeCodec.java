package dev.eces.values.internal;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A class that {@code JsonValue} turns into another value, and that its creator makes from that again. */
final class ValueTypeCodec extends Codec {
    private final Class<?> type;
    private final AccessibleObject source;
    private final Executable creator;
    private final Codec inner;

    ValueTypeCodec(Class<?> type, Site site, Function<Type, Codec> codecs) {
        this.type = type;
        List<AccessibleObject> sources = sources(type);
        Class<?> innerType;
        if (sources.size() == 1 && sources.get(0) instanceof Field field) {
            source = Reflection.opened(field, site);
            innerType = field.getType();
            inner = codecs.apply(field.getGenericType());
        } else if (sources.size() == 1 && sources.get(0) instanceof Method method && method.getParameterCount() == 0) {
            source = Reflection.opened(method, site);
            innerType = method.getReturnType();
            inner = codecs.apply(method.getGenericReturnType());
        } else {
            throw site.refuse(
                    "holds " + type.getName() + ", whose @JsonValue is not clear",
                    "Put it on one field, or on one method without parameters.");
        }
        creator = Reflection.opened(creator(type, innerType, site), site);
    }

    static boolean applies(Class<?> type) {
        return !sources(type).isEmpty();
    }

    @Override
    void write(Object value, JsonText out) {
        if (type.cast(value).getClass() != type && !Modifier.isAbstract(type.getModifiers())) {
            throw unexpectedSubclass(value, type);
        }
        Object content;
        try {
            content = source instanceof Field field ? field.get(value) : ((Method) source).invoke(value);
        } catch (InvocationTargetException e) {
            throw unusable("throws " + Reflection.thrown(e).getClass().getName(), Reflection.thrown(e));
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(source + " was not opened", e);
        }
        if (content == null) {
            throw unusable("is null", null);
        }
        inner.write(content, out);
    }

    @Override
    Object read(JsonSource in) {
        return Reflection.create(creator, new Object[] {inner.read(in)});
    }

    @Override
    boolean isMutable() {
        return !type.isRecord() || inner.isMutable();
    }

    @Override
    boolean runsUserCode() {
        return true;
    }

    private Misfit unusable(String problem, @Nullable Throwable cause) {
        return new Misfit(
                "holds a " + type.getSimpleName() + " whose @JsonValue " + problem,
                "Let it give a value for every instance.",
                cause);
    }

    /** Looks at the nearest class that has any. A record's annotation is on both its field and its accessor. */
    private static List<AccessibleObject> sources(Class<?> type) {
        for (Class<?> level : Reflection.lineage(type)) {
            List<AccessibleObject> methods = marked(level.getDeclaredMethods());
            List<AccessibleObject> found = methods.isEmpty() ? marked(level.getDeclaredFields()) : methods;
            if (!found.isEmpty()) {
                return found;
            }
        }
        return List.of();
    }

    private static <T extends AccessibleObject & java.lang.reflect.Member> List<AccessibleObject> marked(T[] members) {
        List<AccessibleObject> found = new ArrayList<>();
        for (T member : members) {
            JsonValue mark = member.getAnnotation(JsonValue.class);
            if (mark != null && mark.value() && !member.isSynthetic() && !Modifier.isStatic(member.getModifiers())) {
                found.add(member);
            }
        }
        return found;
    }

    /** Without {@code JsonCreator}, a constructor that takes just the value will do, as it does for Jackson. */
    private static Executable creator(Class<?> type, Class<?> innerType, Site site) {
        List<Executable> fitting = new ArrayList<>();
        if (!Modifier.isAbstract(type.getModifiers())) {
            fitting.addAll(List.of(type.getDeclaredConstructors()));
        }
        for (Method method : type.getDeclaredMethods()) {
            if (Modifier.isStatic(method.getModifiers())
                    && type.isAssignableFrom(method.getReturnType())
                    && isCreator(method)) {
                fitting.add(method);
            }
        }
        fitting.removeIf(candidate -> candidate.getParameterCount() != 1
                || !Reflection.boxed(candidate.getParameterTypes()[0]).isAssignableFrom(Reflection.boxed(innerType)));
        if (fitting.stream().anyMatch(ValueTypeCodec::isCreator)) {
            fitting.removeIf(candidate -> !isCreator(candidate));
        }
        if (fitting.size() != 1) {
            throw site.refuse(
                    "holds " + type.getName() + ", which has @JsonValue but no clear way back",
                    "Put @JsonCreator on one constructor or static method that takes a " + innerType.getSimpleName()
                            + ".");
        }
        return fitting.get(0);
    }

    private static boolean isCreator(Executable candidate) {
        JsonCreator mark = candidate.getAnnotation(JsonCreator.class);
        return mark != null && mark.mode() != JsonCreator.Mode.DISABLED;
    }
}

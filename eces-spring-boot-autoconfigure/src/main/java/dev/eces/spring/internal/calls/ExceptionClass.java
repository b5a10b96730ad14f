package dev.eces.spring.internal.calls;

import dev.eces.values.internal.Allowance;
import dev.eces.values.internal.Misfit;
import dev.eces.values.internal.Site;
import dev.eces.values.internal.UnfitTypeException;
import dev.eces.values.internal.ValueFormat;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ConcurrentReferenceHashMap;
import org.springframework.util.ReflectionUtils;

/**
 * Copies the exceptions of one class. Its fields go along as far as they follow the rules for values. It is rebuilt with
 * the first constructor that can be fed from those, the message and the cause, and that gives an equal message. Immutable.
 */
final class ExceptionClass {
    static final HttpDetails HTTP = HttpDetails.available();

    // Not a ClassValue, which on one of the JDK's classes would keep this library's class loader alive.
    private static final Map<Class<?>, ExceptionClass> KNOWN = new ConcurrentReferenceHashMap<>();

    /** A field without a format holds a class, which goes by its name. */
    private record Property(
            String key, Field field, @Nullable ValueFormat format) {}

    private final Class<?> exceptionType;
    private final List<Property> properties = new ArrayList<>();
    private final List<Field> transients = new ArrayList<>();
    private final List<Constructor<?>> constructors;

    private ExceptionClass(Class<?> type) {
        exceptionType = type;
        for (Class<?> level = type; !Proxies.isOfTheJdk(level); level = level.getSuperclass()) {
            Stream.of(level.getDeclaredFields())
                    .filter(field -> !Modifier.isStatic(field.getModifiers()) && !field.isSynthetic())
                    .filter(Field::trySetAccessible)
                    .forEachOrdered(field -> add(field, type));
        }
        constructors = Stream.of(type.getDeclaredConstructors())
                .filter(constructor -> !constructor.isSynthetic() && constructor.trySetAccessible())
                .sorted(Comparator.<Constructor<?>>comparingInt(Constructor::getParameterCount)
                        .thenComparing(Constructor::toString))
                .toList();
    }

    static ExceptionClass of(Class<?> type) {
        ExceptionClass known = KNOWN.get(type);
        if (known == null) {
            known = new ExceptionClass(type);
            KNOWN.put(type, known);
        }
        return known;
    }

    Stream<Type> propertyTypes() {
        return properties.stream().map(property -> property.field.getGenericType());
    }

    void capture(Throwable failure, Map<String, String> texts, int largest) {
        Allowance allowance = new Allowance(largest);
        for (Property property : properties) {
            Object value = ReflectionUtils.getField(property.field, failure);
            try {
                if (property.format != null) {
                    texts.put(property.key, property.format.encode(value, allowance));
                } else if (value != null) {
                    texts.put(property.key, ((Class<?>) value).getName());
                }
            } catch (Misfit e) {
                // The exception matters more than this one field.
            }
        }
    }

    /** Returns null if no constructor will do. */
    @Nullable
    Throwable rebuild(Thrown.Part part, @Nullable Throwable cause, Function<String, @Nullable Class<?>> classes) {
        Map<Field, @Nullable Object> values = decode(part.properties(), classes);
        Throwable withoutItsCause = null;
        for (Constructor<?> constructor : constructors) {
            // A text that no name explains is the message or, as with an id that the message is built from, a field.
            for (String text : candidateTexts(part, values)) {
                Throwable made = attempt(constructor, part, values, text, cause);
                if (made != null && (cause == null || made.getCause() != null)) {
                    return made;
                } else if (withoutItsCause == null) {
                    withoutItsCause = made;
                }
            }
        }
        Throwable own = OwnExceptions.includes(exceptionType) ? withoutConstructor(part, values, cause) : null;
        if (own != null) {
            return own;
        }
        if (withoutItsCause != null && cause != null) {
            withoutItsCause.addSuppressed(cause);
        }
        return withoutItsCause;
    }

    private @Nullable Throwable withoutConstructor(
            Thrown.Part part, Map<Field, @Nullable Object> values, @Nullable Throwable cause) {
        try {
            Throwable made = OwnExceptions.create(exceptionType, part.message(), cause);
            setFields(made, values);
            return Objects.equals(made.getMessage(), part.message()) ? made : null;
        } catch (ReflectiveOperationException | RuntimeException e) {
            return null;
        }
    }

    private static void setFields(Throwable made, Map<Field, @Nullable Object> values) throws IllegalAccessException {
        for (Map.Entry<Field, @Nullable Object> value : values.entrySet()) {
            value.getKey().set(made, value.getValue());
        }
    }

    private void add(Field field, Class<?> type) {
        String key = field.getDeclaringClass().getName() + "." + field.getName();
        if (Modifier.isTransient(field.getModifiers())) {
            transients.add(field);
        } else if (field.getType() == Class.class) {
            properties.add(new Property(key, field, null));
        } else {
            try {
                properties.add(
                        new Property(key, field, ValueFormat.ofPortable(field.getGenericType(), type, Site.of(key))));
            } catch (UnfitTypeException e) {
                // It keeps what a constructor gives it.
            }
        }
    }

    private Map<Field, @Nullable Object> decode(
            Map<String, String> texts, Function<String, @Nullable Class<?>> classes) {
        Map<Field, @Nullable Object> values = new LinkedHashMap<>();
        for (Property property : properties) {
            String text = texts.get(property.key);
            try {
                if (text != null) {
                    values.put(
                            property.field,
                            property.format == null ? classes.apply(text) : property.format.decode(text));
                }
            } catch (Misfit e) {
                // The other side has another version of this field.
            }
        }
        return values;
    }

    private static List<@Nullable String> candidateTexts(Thrown.Part part, Map<Field, @Nullable Object> values) {
        List<@Nullable String> texts = new ArrayList<>();
        texts.add(part.message());
        for (Object value : values.values()) {
            if (value instanceof String text && !texts.contains(text)) {
                texts.add(text);
            }
        }
        return texts;
    }

    private @Nullable Throwable attempt(
            Constructor<?> constructor,
            Thrown.Part part,
            Map<Field, @Nullable Object> values,
            @Nullable String text,
            @Nullable Throwable cause) {
        try {
            List<@Nullable Object> arguments = new ArrayList<>();
            for (Parameter parameter : constructor.getParameters()) {
                if (!feed(parameter, part, values, text, cause, arguments)) {
                    return null;
                }
            }
            Throwable made = (Throwable) constructor.newInstance(arguments.toArray());
            setFields(made, values);
            if (cause != null && made.getCause() == null) {
                initCause(made, cause);
            }
            boolean same = HTTP.restore(made, part) && Objects.equals(made.getMessage(), part.message());
            return same ? made : null;
        } catch (ReflectiveOperationException | RuntimeException | LinkageError e) {
            return null;
        }
    }

    /** Adds the parameter's argument, and returns whether there is one. */
    private boolean feed(
            Parameter parameter,
            Thrown.Part part,
            Map<Field, @Nullable Object> values,
            @Nullable String text,
            @Nullable Throwable cause,
            List<@Nullable Object> arguments) {
        Class<?> type = parameter.getType();
        List<Field> fitting = Stream.concat(values.keySet().stream(), transients.stream())
                .filter(field -> type.isAssignableFrom(field.getType()))
                .filter(field ->
                        parameter.isNamePresent() ? field.getName().equals(parameter.getName()) : type != String.class)
                .toList();
        Object http = HTTP.argument(type, part);
        if (http != null) {
            return arguments.add(http);
        } else if (Throwable.class.isAssignableFrom(type)) {
            return (cause == null || type.isInstance(cause)) && arguments.add(cause);
        } else if (!fitting.isEmpty()) {
            // A transient field comes back empty, as after serialization.
            return arguments.add(values.getOrDefault(fitting.get(0), Array.get(Array.newInstance(type, 1), 0)));
        }
        return type == String.class && arguments.add(text);
    }

    private static void initCause(Throwable made, Throwable cause) {
        try {
            made.initCause(cause);
        } catch (IllegalStateException e) {
            // The constructor has set none, for good. Another may take it.
        }
    }
}

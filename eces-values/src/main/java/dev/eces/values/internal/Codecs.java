package dev.eces.values.internal;

import dev.eces.core.Component;
import dev.eces.core.Entity;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedSet;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Chooses the codec of a declared type, or refuses the type. */
final class Codecs {
    private final Predicate<Field> indexed;

    /** Whether values go to another world, where the entities of this one mean nothing. */
    private final boolean leavesTheWorld;

    private boolean metValueType;

    Codecs(Predicate<Field> indexed, boolean leavesTheWorld) {
        this.indexed = indexed;
        this.leavesTheWorld = leavesTheWorld;
    }

    /** Returns whether a codec so far relies on a {@code JsonCreator} to undo a {@code JsonValue}. */
    boolean metValueType() {
        return metValueType;
    }

    Codec ofComponent(Class<?> type, Site site) {
        return ofObject(new Declared(type, Declared.Scope.NONE).inside(), site);
    }

    Codec of(Declared declared, Site site) {
        return of(declared, site, false);
    }

    private Codec of(Declared declared, Site site, boolean isIndexed) {
        Declared type = declared.resolved();
        Class<?> raw = type.raw();
        if (leavesTheWorld) {
            checkCanLeave(raw, site);
        }
        ScalarCodec scalar = Scalars.of(raw);
        if (scalar != null) {
            return scalar;
        } else if (raw.isEnum()) {
            return new EnumCodec(raw, site);
        } else if (raw.isArray()) {
            return new ArrayCodec(raw.getComponentType(), of(type.element(), site));
        } else if (Containers.isCollection(raw)) {
            return ofCollection(type, site, isIndexed);
        } else if (Containers.isMap(raw)) {
            return ofMap(type, site);
        }
        checkIsTheUsers(raw, site);
        return SubtypesCodec.applies(raw, site)
                ? new SubtypesCodec(raw, site, subtype -> ofExactly(type.inside(subtype), site))
                : ofExactly(type.inside(), site);
    }

    private Codec ofCollection(Declared type, Site site, boolean isIndexed) {
        Declared element = type.argument(0);
        Codec elements = of(element, site);
        if (SortedSet.class.isAssignableFrom(type.raw()) && !Comparable.class.isAssignableFrom(element.raw())) {
            throw site.refuseType(
                    "is a sorted set of " + element.raw().getName() + ", which needs a comparator",
                    "Make that class Comparable, or use a list");
        }
        return new CollectionCodec(type.raw(), element.raw(), elements, isIndexed);
    }

    private Codec ofMap(Declared type, Site site) {
        if (of(type.argument(0), site) instanceof ScalarCodec keys && Scalars.mayBeKey(keys)) {
            return new MapCodec(type.raw(), keys, of(type.argument(1), site));
        }
        throw site.refuseType(
                "is a map with keys of " + type.argument(0).raw().getName(),
                "Use text, numbers, enums" + (leavesTheWorld ? " or UUIDs" : ", UUIDs or entities")
                        + " as keys, or a list of records");
    }

    private Codec ofExactly(Declared.Scope scope, Site site) {
        Class<?> type = scope.owner();
        if (type.isEnum()) {
            return new EnumCodec(type, site);
        }
        checkIsTheUsers(type, site);
        if (Objects.requireNonNull(scope.outer()).isWithin(type)) {
            throw site.refuseType(
                    "holds the recursive type " + type.getName(),
                    leavesTheWorld ? "Use a flat list" : "Use a flat list, or entities that link to each other");
        }
        if (ValueTypeCodec.applies(type)) {
            metValueType = true;
            return new ValueTypeCodec(type, site, inner -> of(new Declared(inner, scope), site));
        }
        if (Modifier.isAbstract(type.getModifiers())) {
            throw site.refuseType(
                    "holds the " + (type.isInterface() ? "interface " : "abstract class ") + type.getName(),
                    "Declare a concrete class, or name the subtypes with @JsonTypeInfo(use = NAME) and @JsonSubTypes");
        }
        return ofObject(scope, site);
    }

    private Codec ofObject(Declared.Scope scope, Site site) {
        List<Member> members = new ArrayList<>();
        for (Field field : storedFields(scope.owner(), site)) {
            Site here = site.at(field);
            Declared type = new Declared(field.getGenericType(), scope);
            boolean isIndexed = Component.class.isAssignableFrom(scope.owner()) && indexed.test(field);
            members.add(new Member(Reflection.opened(field, here), type, of(type, here, isIndexed)));
        }
        return new ObjectCodec(scope.owner(), members, new Construction(scope, members, site), site);
    }

    private static List<Field> storedFields(Class<?> type, Site site) {
        List<Field> fields = new ArrayList<>();
        for (Class<?> level = type;
                level != Component.class && level != Object.class && level != Record.class;
                level = level.getSuperclass()) {
            if (Reflection.isOfTheJdk(level)) {
                throw site.refuseType(
                        "holds " + type.getName() + ", which extends " + level.getName(),
                        "Keep the data in fields of a class that extends none of the JDK's");
            }
            boolean inner = level.isMemberClass() && !Modifier.isStatic(level.getModifiers());
            List<Field> own = Stream.of(level.getDeclaredFields())
                    .filter(field -> (field.getModifiers() & (Modifier.STATIC | Modifier.TRANSIENT)) == 0)
                    .toList();
            if (inner || level.isAnonymousClass() || own.stream().anyMatch(Field::isSynthetic)) {
                throw site.refuse(
                        "needs the surroundings of the inner class " + level.getName(),
                        "Make that a static or top-level class.");
            }
            fields.addAll(0, own);
        }
        return fields;
    }

    private static void checkCanLeave(Class<?> type, Site site) {
        if (Entity.class.isAssignableFrom(type)) {
            throw site.refuseType("holds an Entity, which cannot leave its world", "Use its id or a key");
        } else if (Component.class.isAssignableFrom(type)) {
            throw site.refuseType(
                    "holds the component " + type.getName() + ", which cannot leave its world",
                    "Copy its data into a record");
        }
    }

    private void checkIsTheUsers(Class<?> type, Site site) {
        if (leavesTheWorld) {
            checkCanLeave(type, site);
        }
        String holds = "holds the type " + type.getName();
        if (Component.class.isAssignableFrom(type)) {
            throw site.refuseType(holds + ", which is a component", "Use the Entity that it is attached to");
        } else if (Entity.class.isAssignableFrom(type)) {
            throw site.refuseType(holds + ", which would come back as an Entity", "Declare it as Entity");
        } else if (type == Object.class) {
            throw site.refuseType(
                    "holds Object, or a type whose argument is left open", "Declare the class of its values");
        } else if (Reflection.isOfTheJdk(type)) {
            throw site.refuseType(
                    holds + (leavesTheWorld ? ", which cannot be copied" : ", which the store does not know"),
                    alternativeTo(type));
        }
    }

    private static String alternativeTo(Class<?> type) {
        if (Iterable.class.isAssignableFrom(type) || Map.class.isAssignableFrom(type)) {
            return "Declare it as a List, Set or Map";
        } else if (type == Optional.class) {
            return "Declare the value itself, which may be null";
        } else if (Date.class.isAssignableFrom(type)) {
            return "Use a type of java.time";
        }
        return "Use a primitive, text, a record, or a class of your own with @JsonValue and @JsonCreator";
    }
}

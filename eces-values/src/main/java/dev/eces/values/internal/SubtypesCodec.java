package dev.eces.values.internal;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.eces.core.Entity;
import java.lang.reflect.AnnotatedElement;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import tools.jackson.core.JsonToken;

/**
 * A type under {@code JsonTypeInfo}. The subtype's name is always in the member {@code "@type"}, which no field can be
 * called, wherever the annotation puts it for a web API.
 */
final class SubtypesCodec extends Codec {
    private static final String TYPE = "@type";
    private static final String VALUE = "@value";

    private record Subtype(String name, Codec codec) {}

    private final Class<?> base;
    private final Map<Class<?>, Subtype> byClass = new HashMap<>();
    private final Map<String, Subtype> byName = new HashMap<>();
    private final boolean mutable;

    SubtypesCodec(Class<?> base, Site site, Function<Class<?>, Codec> codecs) {
        this.base = base;
        SubtypeNames.of(base, site.field()).forEach((type, names) -> {
            Subtype subtype = new Subtype(names.iterator().next(), codecs.apply(type));
            byClass.put(type, subtype);
            for (String name : names) {
                if (byName.put(name, subtype) != null) {
                    throw site.refuse(
                            "holds " + base.getName() + ", of which two subtypes are named " + name,
                            "Give each a name of its own in @JsonSubTypes.");
                }
            }
        });
        if (byClass.isEmpty()) {
            throw site.refuse(
                    "holds " + base.getName() + ", of which no subtype is known",
                    "List them in @JsonSubTypes, or seal the type.");
        }
        mutable = byClass.values().stream().anyMatch(subtype -> subtype.codec.isMutable());
    }

    static boolean applies(Class<?> type, Site site) {
        JsonTypeInfo.Id use = Stream.<AnnotatedElement>concat(
                        Stream.ofNullable(site.field()), Reflection.lineage(type).stream())
                .flatMap(holder -> Stream.ofNullable(holder.getDeclaredAnnotation(JsonTypeInfo.class)))
                .map(JsonTypeInfo::use)
                .findFirst()
                .orElse(JsonTypeInfo.Id.NONE);
        return switch (use) {
            case NONE -> false;
            case NAME, SIMPLE_NAME -> true;
            default ->
                throw site.refuse(
                        "holds " + type.getName() + " under @JsonTypeInfo(use = " + use + ")",
                        "Use NAME with @JsonSubTypes: the store neither reads a class's name nor guesses a type.");
        };
    }

    @Override
    void write(Object value, JsonText out) {
        Subtype subtype =
                byClass.get(value instanceof Enum<?> constant ? constant.getDeclaringClass() : value.getClass());
        if (subtype == null) {
            throw new Misfit(
                    "holds a " + value.getClass().getName() + ", which is no known subtype of " + base.getSimpleName(),
                    "List it in @JsonSubTypes.");
        }
        out.raw("{\"" + TYPE + "\":");
        out.string(subtype.name);
        if (subtype.codec instanceof ObjectCodec object) {
            object.writeMembers(value, out, true);
        } else {
            out.raw(",\"" + VALUE + "\":");
            subtype.codec.write(value, out);
        }
        out.raw('}');
    }

    @Override
    Object read(JsonSource in) {
        if (in.token() != JsonToken.START_OBJECT) {
            throw Misfit.doesNotFit(base.getSimpleName());
        }
        if (in.next() != JsonToken.PROPERTY_NAME || !in.text().equals(TYPE)) {
            return Objects.requireNonNull(in.readOther(this, withTheNameFirst(in)));
        }
        Subtype subtype = readName(in);
        in.next();
        if (subtype.codec instanceof ObjectCodec object) {
            return object.readMembers(in);
        }
        if (!in.text().equals(VALUE)) {
            throw Misfit.doesNotFit(subtype.name);
        }
        in.next();
        Object value = subtype.codec.read(in);
        in.next();
        in.expect(JsonToken.END_OBJECT, subtype.name);
        return value;
    }

    @Override
    boolean isMutable() {
        return mutable;
    }

    @Override
    boolean runsUserCode() {
        return byClass.values().stream().anyMatch(subtype -> subtype.codec.runsUserCode());
    }

    private Subtype readName(JsonSource in) {
        in.next();
        in.expect(JsonToken.VALUE_STRING, "the name of a subtype");
        Subtype subtype = byName.get(in.text());
        if (subtype == null) {
            throw new Misfit(
                    "has the stored subtype " + in.text() + ", which " + base.getSimpleName() + " lacks",
                    "Add that name to a subtype's names in @JsonSubTypes.");
        }
        return subtype;
    }

    /** SQL that edits a row may reorder its members. Text from before the type had subtypes names none. */
    private String withTheNameFirst(JsonSource in) {
        Subtype subtype = null;
        JsonText others = new JsonText(Entity::getId, false);
        for (; in.token() != JsonToken.END_OBJECT; in.next()) {
            if (subtype == null && in.text().equals(TYPE)) {
                subtype = readName(in);
            } else {
                others.raw(',');
                in.copyValue(others);
            }
        }
        subtype = subtype == null ? byClass.get(base) : subtype;
        if (subtype == null) {
            throw new Misfit(
                    "does not say which subtype of " + base.getSimpleName() + " is stored",
                    "Add the member \"" + TYPE + "\" to the stored text.");
        }
        String name = subtype.name;
        return "{\"" + TYPE + "\":" + others.aside(part -> part.string(name)) + others.finish() + "}";
    }
}

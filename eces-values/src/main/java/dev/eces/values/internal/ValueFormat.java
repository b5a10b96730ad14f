package dev.eces.values.internal;

import dev.eces.core.Entity;
import java.lang.reflect.Field;
import java.lang.reflect.Type;
import java.util.function.LongFunction;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * The text of one checked type's values. The factories throw {@link UnfitTypeException} for a type that breaks the rules,
 * and the other methods throw {@link Misfit} for a value or a text that does.
 */
public final class ValueFormat {
    /** The most characters that one text may have. */
    public static final int LONGEST_STRING = 100_000_000;

    private final Codec codec;
    private final boolean runsUserCode;
    private final boolean hasValueTypes;

    private ValueFormat(Codec codec, Codecs source) {
        this.codec = codec;
        this.runsUserCode = codec.runsUserCode();
        this.hasValueTypes = source.metValueType();
    }

    /**
     * Checks a component class, without making an instance.
     *
     * @param indexed picks the fields whose collections come back as {@code copyOf} gives them
     */
    public static ValueFormat ofComponent(Class<?> type, Predicate<Field> indexed, Site site) {
        Codecs codecs = new Codecs(indexed, false);
        return new ValueFormat(codecs.ofComponent(type, site), codecs);
    }

    /**
     * Checks a type whose values leave their world, and so may hold no entity and no component.
     *
     * @param owner the class that has or inherits the declaration, and gives its type variables their meaning
     */
    public static ValueFormat ofPortable(Type type, Class<?> owner, Site site) {
        Codecs codecs = new Codecs(field -> false, true);
        Declared.Scope scope = new Declared(owner, Declared.Scope.NONE).inside();
        return new ValueFormat(codecs.of(new Declared(type, scope), site), codecs);
    }

    /** Returns whether reading hands values to the user's code, which may refuse or alter them. */
    public boolean runsUserCode() {
        return runsUserCode;
    }

    /** Returns a component's text. {@code ids} gives a negative number for an entity that has no id. */
    public String encode(Object value, ToLongFunction<Entity> ids) {
        JsonText out = new JsonText(ids, false);
        codec.write(value, out);
        return out.finish();
    }

    /** Returns a portable value's text, which reading may still refuse, but cannot turn into another value. */
    public String encode(@Nullable Object value, Allowance allowance) {
        JsonText out = new JsonText(entity -> -1, false, allowance);
        try {
            codec.writeNullable(value, out);
        } catch (ClassCastException e) {
            throw new Misfit("holds a value of another type than it declares", "Look for an unchecked cast.", e);
        } catch (Misfit e) {
            throw e;
        } catch (RuntimeException e) {
            throw new Misfit(
                    "cannot be read, since it throws " + e.getClass().getName(),
                    "Use a plain copy, which no other thread changes.",
                    e);
        }
        String json = out.finish();
        if (hasValueTypes) {
            verify(value);
        }
        return json;
    }

    /** Encodes the value, rebuilds it and compares the two. Its entities need no id. */
    public void verify(@Nullable Object value) {
        Snapshot snapshot = new Snapshot(codec, value, true);
        if (!snapshot.matches(snapshot.value())) {
            throw new Misfit(
                    "would come back with other values", "Let each @JsonCreator undo what its @JsonValue does.");
        }
    }

    public @Nullable Object decode(String json, LongFunction<Entity> entities) {
        return JsonSource.read(codec, json, entities);
    }

    /** Rebuilds a portable value. */
    public @Nullable Object decode(String json) {
        Object value = codec.readDirectly(json);
        return value != null ? value : decode(json, ValueFormat::noEntity);
    }

    private static Entity noEntity(long id) {
        throw Misfit.doesNotFit("a type without entities");
    }
}

package dev.eces.values.internal;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import java.lang.reflect.Modifier;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonToken;

/** A component, a record or a plain class. */
final class ObjectCodec extends Codec {
    private static final int DROPPED = -1;

    private final Class<?> type;
    private final Member[] members;
    private final Construction construction;
    private final Map<String, Integer> indexes = new HashMap<>();
    private final boolean mutable;

    ObjectCodec(Class<?> type, List<Member> members, Construction construction, Site site) {
        this.type = type;
        this.members = members.toArray(Member[]::new);
        this.construction = construction;
        this.mutable = members.stream()
                .anyMatch(member -> member.codec.isMutable() || !Modifier.isFinal(member.field.getModifiers()));
        for (int i = 0; i < this.members.length; i++) {
            register(this.members[i].name(), i, site);
            for (String alias : Reflection.aliases(this.members[i].field)) {
                register(alias, i, site);
            }
        }
        // A field that still exists is stored all the same: the annotation may be there to hide it from a web API.
        for (Class<?> ancestor : Reflection.lineage(type)) {
            JsonIgnoreProperties dropped = ancestor.getDeclaredAnnotation(JsonIgnoreProperties.class);
            for (String name : dropped == null ? new String[0] : dropped.value()) {
                indexes.putIfAbsent(name, DROPPED);
            }
        }
    }

    @Override
    void write(Object value, JsonText out) {
        if (value.getClass() != type) {
            throw unexpectedSubclass(value, type);
        }
        out.raw('{');
        writeMembers(value, out, false);
        out.raw('}');
    }

    void writeMembers(Object value, JsonText out, boolean afterOthers) {
        for (int i = 0; i < members.length; i++) {
            if (i > 0 || afterOthers) {
                out.raw(',');
            }
            members[i].write(value, out);
        }
    }

    @Override
    Object read(JsonSource in) {
        if (in.token() != JsonToken.START_OBJECT) {
            throw Misfit.doesNotFit(type.getSimpleName());
        }
        in.next();
        return readMembers(in);
    }

    /** Starts on a member's name, or on the end of the object. */
    Object readMembers(JsonSource in) {
        @Nullable Object[] values = new Object[members.length];
        boolean[] present = new boolean[members.length];
        for (; in.token() != JsonToken.END_OBJECT; in.next()) {
            int index = indexOf(in.text());
            in.next();
            if (index == DROPPED) {
                in.skipValue();
            } else if (present[index]) {
                throw Misfit.twice("a value").in(members[index].name());
            } else {
                values[index] = members[index].read(in);
                present[index] = true;
            }
        }
        return construction.build(values, present);
    }

    @Override
    boolean isMutable() {
        return mutable;
    }

    @Override
    boolean runsUserCode() {
        return construction.takesArguments() || Stream.of(members).anyMatch(member -> member.codec.runsUserCode());
    }

    private int indexOf(String name) {
        Integer index = indexes.get(name);
        if (index == null) {
            throw new Misfit(
                            "is stored, but " + type.getSimpleName() + " has no such field",
                            "If it was renamed, put @JsonAlias(\"" + name + "\") on the field. To drop its values, put"
                                    + " @JsonIgnoreProperties(\"" + name + "\") on the class.")
                    .in(name);
        }
        return index;
    }

    private void register(String name, int index, Site site) {
        Integer other = indexes.putIfAbsent(name, index);
        if (other != null && other != index) {
            throw site.at(members[index].field)
                    .refuse(
                            "answers to the name " + name + ", and so does "
                                    + members[other].field.getDeclaringClass().getSimpleName() + "."
                                    + members[other].name(),
                            "Rename one of them, or remove the name from @JsonAlias.");
        }
    }
}

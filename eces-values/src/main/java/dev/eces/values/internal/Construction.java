package dev.eces.values.internal;

import java.lang.reflect.Constructor;
import java.lang.reflect.Parameter;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes an object from its stored values: calls the constructor, and then sets the fields. */
final class Construction {
    private final Member[] members;
    private final Constructor<?> constructor;
    private final boolean isRecord;

    /** For each parameter, the member that feeds it. */
    private final int[] sources;

    /** For each parameter, what it gets where nothing is stored. */
    private final @Nullable Object[] zeros;

    Construction(Declared.Scope scope, List<Member> members, Site site) {
        this.members = members.toArray(Member[]::new);
        this.isRecord = scope.owner().isRecord();
        this.constructor = Reflection.opened(choose(scope.owner(), site), site);
        Parameter[] parameters = constructor.getParameters();
        this.sources = new int[parameters.length];
        this.zeros = new Object[parameters.length];
        for (int i = 0; i < parameters.length; i++) {
            sources[i] = isRecord
                    ? members.stream()
                            .map(Member::name)
                            .toList()
                            .indexOf(scope.owner().getRecordComponents()[i].getName())
                    : sourceOf(parameters[i], scope, site);
            zeros[i] = Reflection.zero(parameters[i].getType());
        }
    }

    boolean takesArguments() {
        return sources.length > 0;
    }

    /** A member that is not present is a new field, and keeps what the constructor gives it. */
    Object build(@Nullable Object[] values, boolean[] present) {
        @Nullable Object[] arguments = zeros.clone();
        // The constructor may change an argument in place, so what was stored is noted first.
        @Nullable Snapshot[] before = new Snapshot[members.length];
        for (int i = 0; i < sources.length; i++) {
            int source = sources[i];
            Object value = values[source];
            if (value != null) {
                arguments[i] = value;
                if (members[source].codec.isMutable()) {
                    before[source] = new Snapshot(members[source].codec, value, isRecord);
                }
            }
        }
        Object made = Reflection.create(constructor, arguments);
        for (int i = 0; i < members.length; i++) {
            if (present[i] && isRecord) {
                checkKept(members[i], made, values[i], before[i]);
            } else if (present[i]) {
                restore(members[i], made, values[i], before[i]);
            }
        }
        return made;
    }

    private static void restore(Member member, Object made, @Nullable Object stored, @Nullable Snapshot before) {
        Object initial = member.get(made);
        if (stored == null || !member.codec.isMutable()) {
            if (!isSame(member, initial, stored)) {
                member.set(made, stored);
            }
            return;
        }
        if (before != null && initial != null && isOfTheRightKind(member, initial) && before.matches(initial)) {
            return;
        }
        member.set(
                made, Containers.sortedLike(initial, before == null ? stored : Objects.requireNonNull(before.value())));
    }

    /** The user's {@code equals} may overlook a stored field, so only the JDK's is asked. */
    @SuppressWarnings("ReferenceEquality")
    private static boolean isSame(Member member, @Nullable Object one, @Nullable Object other) {
        return one == other || (member.codec instanceof ScalarCodec && Objects.equals(one, other));
    }

    /** Equal content is not enough for a collection: it must also be changeable, or for an index unchangeable. */
    private static boolean isOfTheRightKind(Member member, Object value) {
        if (member.codec instanceof CollectionCodec collection) {
            return !collection.isIndexed() && Containers.isOrdinary(value);
        }
        return !(member.codec instanceof MapCodec) || Containers.isOrdinary(value);
    }

    /** Nothing can set a record's field, so its constructor has the last word. */
    private static void checkKept(Member member, Object made, @Nullable Object stored, @Nullable Snapshot before) {
        Object kept = member.get(made);
        boolean same = before != null
                ? before.matches(kept)
                : isSame(member, stored, kept) || new Snapshot(member.codec, stored, true).matches(kept);
        if (!same) {
            throw new Misfit(
                            "is changed by the constructor of the record "
                                    + made.getClass().getSimpleName(),
                            "Let that constructor keep a value that it has made before, and convert in a static"
                                    + " factory.")
                    .in(member.name());
        }
    }

    private static Constructor<?> choose(Class<?> type, Site site) {
        List<Constructor<?>> all = Stream.of(type.getDeclaredConstructors())
                .filter(candidate -> !candidate.isSynthetic())
                .toList();
        Class<?>[] wanted = type.isRecord()
                ? Stream.of(type.getRecordComponents())
                        .map(RecordComponent::getType)
                        .toArray(Class<?>[]::new)
                : new Class<?>[0];
        for (Constructor<?> candidate : all) {
            if (all.size() == 1 || Arrays.equals(candidate.getParameterTypes(), wanted)) {
                return candidate;
            }
        }
        throw site.refuse(
                "cannot be rebuilt, since " + type.getSimpleName() + " has " + all.size() + " constructors",
                "Add one without arguments, which may be private.");
    }

    private int sourceOf(Parameter parameter, Declared.Scope scope, Site site) {
        Declared wanted = new Declared(parameter.getParameterizedType(), scope);
        int[] fitting = IntStream.range(0, members.length)
                .filter(i -> fits(members[i].type, wanted))
                .toArray();
        for (int i : fitting) {
            if (parameter.isNamePresent() && members[i].name().equals(parameter.getName())) {
                return i;
            }
        }
        int[] exact = IntStream.of(fitting)
                .filter(i -> members[i].type.raw() == wanted.raw())
                .toArray();
        if (exact.length == 1 || fitting.length == 1) {
            return exact.length == 1 ? exact[0] : fitting[0];
        }
        throw site.refuse(
                "cannot be rebuilt, since the parameter " + parameter.getName() + " of the constructor of "
                        + scope.owner().getSimpleName() + " fits "
                        + (fitting.length == 0 ? "no stored field" : "several fields"),
                (parameter.isNamePresent() ? "Give it the name and type of its field" : "Compile with -parameters")
                        + ", or add a constructor without arguments, which may be private.");
    }

    private static boolean fits(Declared field, Declared parameter) {
        Declared from = field.resolved();
        Declared to = parameter.resolved();
        if (!Reflection.boxed(to.raw()).isAssignableFrom(Reflection.boxed(from.raw()))) {
            return false;
        }
        int arguments = to.raw().getTypeParameters().length;
        return !(to.type() instanceof ParameterizedType)
                || arguments != from.raw().getTypeParameters().length
                || IntStream.range(0, arguments).allMatch(i -> fits(from.argument(i), to.argument(i)));
    }
}

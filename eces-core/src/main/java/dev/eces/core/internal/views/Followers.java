package dev.eces.core.internal.views;

import dev.eces.core.internal.model.ComponentType;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Tells which followers a change can concern, so that it costs nothing for the others. Followers are kept in numbered
 * groups:
 *
 * <ul>
 *   <li>for each slot, those that name it, for a change in that slot;
 *   <li>for each slot, those that are anchored there, for an entity that comes or goes. Every member of a follower has
 *       a component in one of its anchors;
 *   <li>those that an empty entity can match, and that so have no anchor.
 * </ul>
 */
public final class Followers {
    static final int UNANCHORED = 0;

    private static final Follower[] NONE = {};

    private Follower[][] groups = {NONE};

    static int naming(ComponentType type) {
        return 2 * type.number() + 1;
    }

    static int anchoredAt(ComponentType type) {
        return 2 * type.number() + 2;
    }

    Follower[] group(int number) {
        return number < groups.length ? groups[number] : NONE;
    }

    public void add(Follower follower) {
        IntStream named = Arrays.stream(follower.families)
                .flatMap(family -> Stream.of(family.all, family.one, family.excluded))
                .flatMap(Arrays::stream)
                .mapToInt(Followers::naming);
        for (int number :
                IntStream.concat(named, anchorsOf(follower)).distinct().toArray()) {
            if (number >= groups.length) {
                int known = groups.length;
                groups = Arrays.copyOf(groups, Math.max(number + 1, known * 2));
                Arrays.fill(groups, known, groups.length, NONE);
            }
            groups[number] = Arrays.copyOf(groups[number], groups[number].length + 1);
            groups[number][groups[number].length - 1] = follower;
        }
    }

    /** Any one required type will do. The least used keeps the groups of common types short. */
    private IntStream anchorsOf(Follower follower) {
        return Arrays.stream(follower.families)
                .flatMap(family -> Arrays.stream(family.all))
                .min(Comparator.comparingInt(type -> group(naming(type)).length))
                .map(type -> new ComponentType[] {type})
                .or(() -> Arrays.stream(follower.families)
                        .map(family -> family.one)
                        .filter(one -> one.length > 0)
                        .findFirst())
                .map(anchors -> Arrays.stream(anchors).mapToInt(Followers::anchoredAt))
                .orElseGet(() -> IntStream.of(UNANCHORED));
    }

    public void remove(Follower follower) {
        for (int i = 0; i < groups.length; i++) {
            if (Arrays.asList(groups[i]).contains(follower)) {
                groups[i] = Arrays.stream(groups[i])
                        .filter(other -> other != follower)
                        .toArray(Follower[]::new);
            }
        }
    }
}

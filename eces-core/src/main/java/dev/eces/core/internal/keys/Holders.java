package dev.eces.core.internal.keys;

import dev.eces.core.Component;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The components that have one value, in no order: null for none, the component itself for one, an array that ends in
 * nulls for a few, and a {@link Crowd} for more. Each step from one object to the next is a cache miss, so the common
 * cases have none to spare. Components are told apart by identity.
 */
public final class Holders {
    private static final int FEW = 64;

    private Holders() {}

    /** A component adds all its values in a row, so a repeat can only be of the last holder. */
    static Object with(Object holders, Component added) {
        if (holders instanceof Crowd crowd) {
            crowd.add(added);
            return crowd;
        }
        if (!(holders instanceof Component[] few)) {
            return holders == added ? holders : new Component[] {(Component) holders, added, null, null};
        }
        int count = countOf(few);
        if (few[count - 1] == added) {
            return few;
        }
        if (count == FEW) {
            return with(new Crowd(Arrays.asList(few)), added);
        }
        Component[] roomy = count < few.length ? few : Arrays.copyOf(few, count * 2);
        roomy[count] = added;
        return roomy;
    }

    static @Nullable Object without(Object holders, Component removed) {
        if (holders instanceof Crowd crowd) {
            crowd.remove(removed);
            return crowd.members().size() > FEW / 2 ? crowd : crowd.members().toArray(new Component[FEW]);
        }
        if (!(holders instanceof Component[] few)) {
            return holders == removed ? null : holders;
        }
        @Nullable Object[] cells = few;
        int position = positionIn(cells, removed);
        if (position >= 0) {
            int last = countOf(cells) - 1;
            cells[position] = cells[last];
            cells[last] = null;
        }
        return cells[1] == null ? cells[0] : few;
    }

    static boolean contains(Object holders, Component component) {
        if (holders instanceof Crowd crowd) {
            return crowd.contains(component);
        }
        return holders instanceof Component[] few ? positionIn(few, component) >= 0 : holders == component;
    }

    public static int count(@Nullable Object holders) {
        if (holders instanceof Crowd crowd) {
            return crowd.members().size();
        }
        return holders instanceof Component[] few ? countOf(few) : holders == null ? 0 : 1;
    }

    /** Returns a list that is valid until the index changes, and is not to be changed. */
    public static List<Component> asList(@Nullable Object holders) {
        if (holders instanceof Crowd crowd) {
            return crowd.members();
        }
        if (holders instanceof Component[] few) {
            return Arrays.asList(Arrays.copyOf(few, countOf(few)));
        }
        return holders == null ? List.of() : List.of((Component) holders);
    }

    private static int countOf(@Nullable Object[] few) {
        int end = positionIn(few, null);
        return end < 0 ? few.length : end;
    }

    private static int positionIn(@Nullable Object[] few, @Nullable Component wanted) {
        for (int i = 0; i < few.length; i++) {
            if (few[i] == wanted) {
                return i;
            }
        }
        return -1;
    }

    public static void addTo(List<Component> all, Object holders) {
        if (holders instanceof Component[] few) {
            for (int i = 0; i < few.length && few[i] != null; i++) {
                all.add(few[i]);
            }
        } else if (holders instanceof Crowd crowd) {
            all.addAll(crowd.members());
        } else {
            all.add((Component) holders);
        }
    }
}

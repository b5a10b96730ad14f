package dev.eces.core.internal.keys;

import dev.eces.core.Component;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The components that have one value: null for none, the component itself for one, and a crowd for more. Most values
 * have one, which then needs no object of ours. Components are told apart by identity.
 */
public final class Holders {
    private Holders() {}

    /** A list without order. It hashes only once it is long and has to be searched. */
    private static final class Crowd {
        private static final int SCAN_LIMIT = 8;

        final ArrayList<Component> members = new ArrayList<>(2);
        private @Nullable IdentityHashMap<Component, Integer> positions;

        /** The most members since the positions were made. Neither a list nor a map shrinks by itself. */
        private int peak;

        int positionOf(Component component) {
            if (positions == null && members.size() <= SCAN_LIMIT) {
                for (int i = 0; i < members.size(); i++) {
                    if (members.get(i) == component) {
                        return i;
                    }
                }
                return -1;
            }
            if (positions == null) {
                positions = new IdentityHashMap<>(members.size());
                for (int i = 0; i < members.size(); i++) {
                    positions.put(members.get(i), i);
                }
            }
            return positions.getOrDefault(component, -1);
        }

        /** A component adds all its values in a row, so a repeat can only be the last member. */
        void add(Component component) {
            if (members.isEmpty() || members.get(members.size() - 1) != component) {
                if (positions != null) {
                    positions.put(component, members.size());
                }
                members.add(component);
                peak = Math.max(peak, members.size());
            }
        }

        void remove(Component component) {
            int position = positionOf(component);
            if (position < 0) {
                return;
            }
            Component last = members.remove(members.size() - 1);
            if (last != component) {
                members.set(position, last);
            }
            if (positions != null) {
                positions.put(last, position);
                positions.remove(component);
            }
            if (members.size() * 8L < peak) {
                members.trimToSize();
                positions = null;
                peak = members.size();
            }
        }
    }

    static Object with(Object holders, Component added) {
        if (holders == added) {
            return holders;
        }
        if (holders instanceof Crowd crowd) {
            crowd.add(added);
            return crowd;
        }
        Crowd crowd = new Crowd();
        crowd.add((Component) holders);
        crowd.add(added);
        return crowd;
    }

    static @Nullable Object without(Object holders, Component removed) {
        if (holders instanceof Crowd crowd) {
            crowd.remove(removed);
            return crowd.members.size() == 1 ? crowd.members.get(0) : crowd;
        }
        return holders == removed ? null : holders;
    }

    static boolean contains(Object holders, Component component) {
        return holders instanceof Crowd crowd ? crowd.positionOf(component) >= 0 : holders == component;
    }

    public static int count(@Nullable Object holders) {
        return holders instanceof Crowd crowd ? crowd.members.size() : holders == null ? 0 : 1;
    }

    /** Returns a list that is valid until the index changes, and is not to be changed. */
    public static List<Component> asList(@Nullable Object holders) {
        return holders instanceof Crowd crowd
                ? crowd.members
                : holders == null ? List.of() : List.of((Component) holders);
    }
}

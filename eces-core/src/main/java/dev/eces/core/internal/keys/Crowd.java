package dev.eces.core.internal.keys;

import dev.eces.core.Component;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The many components that have one value. It hashes them only once it has to search, which a cascade never does. */
final class Crowd {
    private final ArrayList<Component> members;
    private @Nullable IdentityHashMap<Component, Integer> positions;

    /** The most members since the last trimming. Neither a list nor a map shrinks by itself. */
    private int peak;

    Crowd(List<Component> first) {
        this.members = new ArrayList<>(first);
    }

    List<Component> members() {
        return members;
    }

    boolean contains(Component component) {
        return positions().containsKey(component);
    }

    private IdentityHashMap<Component, Integer> positions() {
        if (positions == null) {
            positions = new IdentityHashMap<>(members.size());
            for (int i = 0; i < members.size(); i++) {
                positions.put(members.get(i), i);
            }
        }
        return positions;
    }

    /** Does nothing for the component that was added last. */
    void add(Component component) {
        if (members.get(members.size() - 1) != component) {
            if (positions != null) {
                positions.put(component, members.size());
            }
            members.add(component);
            peak = Math.max(peak, members.size());
        }
    }

    void remove(Component component) {
        Integer position = positions().remove(component);
        if (position == null) {
            return;
        }
        Component last = members.remove(members.size() - 1);
        if (last != component) {
            members.set(position, last);
            positions().put(last, position);
        }
        if (members.size() * 8L < peak) {
            members.trimToSize();
            positions = null;
            peak = members.size();
        }
    }
}

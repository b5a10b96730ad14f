package dev.eces.core.internal.commit;

import dev.eces.core.Component;
import dev.eces.core.Entity;
import dev.eces.core.annotations.OnRemoval;
import dev.eces.core.internal.apply.Change;
import dev.eces.core.internal.apply.Changes;
import dev.eces.core.internal.keys.Holders;
import dev.eces.core.internal.keys.Links;
import dev.eces.core.internal.model.Components;
import dev.eces.core.internal.storage.Places;
import dev.eces.core.internal.storage.Slots;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Finds the entities that a commit's removals take with them. The list of those found is also the queue of those still
 * to be looked at, so depth needs no stack.
 *
 * <p>Links lead all over the memory, so each step along one is a cache miss. The walk therefore takes each step for a
 * whole batch in a short loop, where the processor overlaps the misses. And it hands the removals on in the world's
 * order, in which the rest of the commit is far cheaper.
 */
final class Dependants {
    private static final int BATCH = 256;

    private final Links links;
    private final Changes changes;
    private final EndState end;

    // One batch, step by step.
    private final List<Links.Incoming> incoming = new ArrayList<>();
    private final List<Object> holders = new ArrayList<>();
    private final List<Component> components = new ArrayList<>();
    private final List<Entity> hosts = new ArrayList<>();

    // Side by side, for each dependant.
    private Entity[] entities = new Entity[8];
    private Component[] causes = new Component[8];
    private int[] places = new int[8];

    private int size;
    private int highestPlace;
    private boolean metDetach;

    private Dependants(Links links, Changes changes, EndState end) {
        this.links = links;
        this.changes = changes;
        this.end = end;
    }

    /** Adds their removals. Returns whether a link that detaches was met on the way. */
    static boolean addTo(Changes changes, Links links, EndState end) {
        Dependants walk = new Dependants(links, changes, end);
        for (int i = 0; i < changes.entities.size(); i++) {
            Links.Incoming first = links.to(changes.entities.get(i).entity());
            if (first != null) {
                walk.incoming.add(first);
            }
        }
        walk.follow();
        for (int next = 0; next < walk.size; walk.follow()) {
            next = walk.gather(next);
        }
        walk.addByPlace();
        return walk.metDetach;
    }

    private int gather(int from) {
        int to = Math.min(size, from + BATCH);
        for (int i = from; i < to; i++) {
            Links.Incoming first = links.at(places[i]);
            if (first != null) {
                incoming.add(first);
            }
        }
        return to;
    }

    private void follow() {
        incoming.forEach(this::readLinks);
        holders.forEach(some -> Holders.addTo(components, some));
        if (changes.detaches.size() > 0) {
            components.removeIf(end::detaches);
        }
        components.forEach(holder -> hosts.add(Components.hostOf(holder)));
        for (int i = 0; i < hosts.size(); i++) {
            if (end.markGoing(hosts.get(i))) {
                add(hosts.get(i), components.get(i));
            }
        }
        incoming.clear();
        holders.clear();
        components.clear();
        hosts.clear();
    }

    private void readLinks(Links.Incoming first) {
        for (Links.Incoming in = first; in != null; in = in.next()) {
            if (in.field.onRemoval == OnRemoval.REMOVE_ENTITY) {
                holders.add(in.holders());
            } else if (in.field.onRemoval == OnRemoval.DETACH) {
                metDetach = true;
            } else {
                changes.removesWhatIsHeld = true;
            }
        }
    }

    private void add(Entity entity, Component cause) {
        if (size == entities.length) {
            entities = Arrays.copyOf(entities, size * 2);
            causes = Arrays.copyOf(causes, size * 2);
            places = Arrays.copyOf(places, size * 2);
        }
        entities[size] = entity;
        causes[size] = cause;
        places[size] = Places.of(entity);
        highestPlace = Math.max(highestPlace, places[size++]);
        changes.componentsOfDependants += Slots.count(entity);
    }

    /** Only roughly in order: it deals them into ranges of places that hold about four each. */
    private void addByPlace() {
        int shift = Integer.SIZE - Integer.numberOfLeadingZeros(highestPlace / (size / 2 + 1));
        int[] starts = new int[(highestPlace >>> shift) + 2];
        for (int i = 0; i < size; i++) {
            starts[(places[i] >>> shift) + 1]++;
        }
        for (int range = 1; range < starts.length; range++) {
            starts[range] += starts[range - 1];
        }
        int[] order = new int[size];
        for (int i = 0; i < size; i++) {
            order[starts[places[i] >>> shift]++] = i;
        }
        for (int i : order) {
            changes.addDerived(Change.dependant(entities[i], places[i], causes[i]));
        }
    }
}

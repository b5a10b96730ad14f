package dev.eces.core;

import dev.eces.core.internal.storage.TaggedFifo;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a world's followers in step with its entities. A change reaches them at once, unless they are frozen because a
 * system or an entity listener runs: then it is noted, and reaches them at the thaw. Changed under the structure lock,
 * or with the world.
 */
final class Views {
    /**
     * A view makes later searches cheap and later changes a little dearer, so one-off searches must not pile them up.
     */
    private static final int MOST_VIEWS_FOR_SEARCHES = 64;
    /** In place of a group: the entity has gone, and its place is free once the followers know. */
    private static final int FREE_PLACE = -1;

    record Key(Set<Family> families, List<ComponentType> columns) {
        Key(Family family) {
            this(Set.of(family), List.of());
        }
    }

    final Followers followers = new Followers();
    final Holes holes = new Holes();
    /** May be read without a lock. */
    final Map<Key, View> byKey = new ConcurrentHashMap<>();

    private final World world;
    private final Store store;
    /** Entities, each with the group of followers that has yet to look at it. */
    private final TaggedFifo<Entity> stale = new TaggedFifo<>();

    private int freezes;
    private long thaws;
    private int viewsForSearches;

    Views(World world, Store store) {
        this.world = world;
        this.store = store;
    }

    View view(Key key) {
        View view = byKey.get(key);
        if (view == null) {
            View created = new View(key.families, key.columns, holes);
            store.scan(created::matches).forEach(entity -> created.refresh(entity, true));
            followers.add(created);
            byKey.put(key, created);
            return created;
        }
        return view;
    }

    @Nullable
    View existing(Family family) {
        return byKey.get(new Key(family));
    }

    /** Returns whether changes wait for the thaw. */
    boolean areStale() {
        return !stale.isEmpty();
    }

    /** Does what {@link #members} does, and keeps a view for the next search. */
    List<Entity> find(Family family) {
        View view = existing(family);
        if (view == null && viewsForSearches < MOST_VIEWS_FOR_SEARCHES) {
            viewsForSearches++;
            view = view(new Key(family));
        }
        return members(family, view);
    }

    /** Returns the entities that match a family now, even while the views are frozen, in no particular order. */
    List<Entity> members(Family family) {
        return members(family, existing(family));
    }

    private List<Entity> members(Family family, @Nullable View view) {
        if (view == null) {
            return store.scan(family::matches);
        }
        List<Entity> members = view.copyOfEntities();
        if (areStale()) {
            Set<Entity> known = Collections.newSetFromMap(new IdentityHashMap<>());
            members.addAll(stale.toList());
            members.removeIf(entity -> !entity.livesIn(world) || !family.matches(entity) || !known.add(entity));
        }
        return members;
    }

    boolean hasWatches() {
        return store.watches.any();
    }

    void slotChanged(Entity entity, ComponentType type) {
        touch(entity, Followers.naming(type), true);
    }

    /** Called for each of the entity's components, after {@link #entityCame} or before {@link #entityWent}. */
    void entityCameOrWent(Entity entity, ComponentType type, boolean inWorld) {
        touch(entity, Followers.anchoredAt(type), inWorld);
    }

    void entityCame(Entity entity) {
        touch(entity, Followers.UNANCHORED, true);
    }

    void entityWent(Entity entity) {
        touch(entity, Followers.UNANCHORED, false);
        if (isFrozen()) {
            stale.add(entity, FREE_PLACE);
        } else {
            store.places.takeBack(entity);
        }
    }

    private void touch(Entity entity, int group, boolean inWorld) {
        Follower[] concerned = followers.group(group);
        if (concerned.length == 0) {
            return;
        }
        if (isFrozen()) {
            stale.add(entity, group);
        } else {
            refresh(concerned, entity, inWorld);
        }
    }

    private static void refresh(Follower[] concerned, Entity entity, boolean inWorld) {
        for (Follower follower : concerned) {
            follower.refresh(entity, inWorld);
        }
    }

    boolean isFrozen() {
        return freezes > 0;
    }

    long thaws() {
        return thaws;
    }

    void freeze() {
        freezes++;
    }

    void thaw() {
        if (--freezes == 0 && areStale()) {
            thaws++;
            holes.beginBatch();
            stale.drain(this::catchUp);
            holes.endBatch();
        }
    }

    private void catchUp(Entity entity, int group) {
        if (group == FREE_PLACE) {
            store.places.takeBack(entity);
        } else {
            refresh(followers.group(group), entity, entity.livesIn(world));
        }
    }
}

package dev.eces.core.internal.views;

import dev.eces.core.Entity;
import dev.eces.core.internal.model.ComponentType;
import dev.eces.core.internal.model.Entities;
import dev.eces.core.internal.model.Home;
import dev.eces.core.internal.model.Signature;
import dev.eces.core.internal.storage.Fifo;
import dev.eces.core.internal.storage.IdDirectory;
import dev.eces.core.internal.storage.Places;
import dev.eces.core.internal.storage.TaggedFifo;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a world's followers in step with its entities. A change reaches them at once, unless they are frozen because a
 * system or an entity listener runs: then it is noted, and reaches them at the thaw. Changed under the structure lock,
 * or with the world.
 */
public final class Views {

    /** In place of a group: the entity has gone, and its place is free once the followers know. */
    private static final int FREE_PLACE = -1;

    /** The families must require each column's type. */
    public record Key(Set<Signature> families, List<ComponentType> columns) {
        Key(Signature family) {
            this(Set.of(family), List.of());
        }
    }

    public final Watches watches;
    public final Searches searches = new Searches(this);

    /** May be read without a lock. */
    public final Map<Key, View> byKey = new ConcurrentHashMap<>();

    final Followers followers = new Followers();

    private final Home home;
    private final IdDirectory<Entity> entities;
    private final Places places;

    /** Entities, each with the group of followers that has yet to look at it. */
    private final TaggedFifo<Entity> stale = new TaggedFifo<>();

    /** What followers that were made during the freeze have yet to look at. */
    private final Fifo<Runnable> latecomers = new Fifo<>();

    private @Nullable Followers eager;
    private int freezes;
    private long thaws;

    public Views(Home home, IdDirectory<Entity> entities, Places places, Supplier<Debt> debtOfThisThread) {
        this.home = home;
        this.entities = entities;
        this.places = places;
        this.watches = new Watches(this, debtOfThisThread);
    }

    public View view(Key key) {
        View view = byKey.get(key);
        if (view == null) {
            view = create(key);
            followers.add(view);
            byKey.put(key, view);
        }
        return view;
    }

    /** A view that is made during a freeze must agree with what the views and listeners of its families show. */
    private View create(Key key) {
        View view = new View(key.families, key.columns, this);
        List<Entity> members = scan(view::matches);
        List<Entity> shown = members;
        for (Signature family : key.families) {
            List<Entity> ofFamily = shownWhileStale(family);
            if (ofFamily != null && key.equals(new Key(family))) {
                shown = ofFamily;
            } else if (ofFamily != null) {
                // A query cannot show a row whose component is gone, so it only holds newcomers back.
                shown = shown.stream().filter(identitySet(ofFamily)::contains).toList();
            }
        }
        shown.forEach(view::append);
        if (areStale()) {
            lookAgainAtTheThaw(view, shown, members);
        }
        return view;
    }

    /** Returns a family's members as of the freeze, or null if nothing has changed since or nothing remembers them. */
    @Nullable
    List<Entity> shownWhileStale(Signature family) {
        if (!areStale()) {
            return null;
        }
        View view = existing(family);
        return view != null ? view.copyOfEntities() : watches.membersOf(family);
    }

    void lookAgainAtTheThaw(Follower latecomer, List<Entity> shown, List<Entity> members) {
        latecomers.add(() -> Stream.concat(shown.stream(), members.stream())
                .forEach(entity -> latecomer.refresh(entity, Entities.livesIn(entity, home))));
    }

    private static Set<Entity> identitySet(List<Entity> entities) {
        Set<Entity> set = Collections.newSetFromMap(new IdentityHashMap<>());
        set.addAll(entities);
        return set;
    }

    @Nullable
    View existing(Signature family) {
        return byKey.get(new Key(family));
    }

    /** Returns the entities that pass a test, in the order of their ids. */
    public List<Entity> scan(Predicate<Entity> test) {
        List<Entity> found = new ArrayList<>();
        entities.visitFrom(0, entity -> !test.test(entity) || found.add(entity));
        return found;
    }

    /** Returns whether changes wait for the thaw. */
    boolean areStale() {
        return !stale.isEmpty();
    }

    /** Adds a follower that hears of each change at once, even during a freeze. */
    void addEager(Follower follower) {
        if (eager == null) {
            eager = new Followers();
        }
        eager.add(follower);
    }

    /** Returns the entities that match a family now, even while the views are frozen, in no particular order. */
    public List<Entity> members(Signature family) {
        return members(family, existing(family));
    }

    List<Entity> members(Signature family, @Nullable View view) {
        if (view == null) {
            return scan(family::matches);
        }
        List<Entity> members = view.copyOfEntities();
        if (areStale()) {
            Set<Entity> known = identitySet(List.of());
            members.addAll(stale.toList());
            members.removeIf(
                    entity -> !Entities.livesIn(entity, home) || !family.matches(entity) || !known.add(entity));
        }
        return members;
    }

    /** Returns whether a change in the type's slot concerns any follower. */
    public boolean follow(ComponentType type) {
        int group = Followers.naming(type);
        return followers.group(group).length > 0 || (eager != null && eager.group(group).length > 0);
    }

    public void slotChanged(Entity entity, ComponentType type) {
        touch(entity, Followers.naming(type), true);
    }

    /** Called for each of the entity's components, after {@link #entityCame} or before {@link #entityWent}. */
    public void entityCameOrWent(Entity entity, ComponentType type, boolean inWorld) {
        touch(entity, Followers.anchoredAt(type), inWorld);
    }

    public void entityCame(Entity entity) {
        touch(entity, Followers.UNANCHORED, true);
    }

    public void entityWent(Entity entity) {
        touch(entity, Followers.UNANCHORED, false);
        if (isFrozen()) {
            stale.add(entity, FREE_PLACE);
        } else {
            places.takeBack(entity);
        }
    }

    private void touch(Entity entity, int group, boolean inWorld) {
        if (eager != null) {
            refresh(eager.group(group), entity, inWorld);
        }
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

    public boolean isFrozen() {
        return freezes > 0;
    }

    /** Returns a number that grows with each thaw and each new view. */
    long moment() {
        return thaws + byKey.size();
    }

    public void freeze() {
        freezes++;
    }

    public void thaw() {
        if (--freezes == 0 && areStale()) {
            thaws++;
            // First, while the entities that have gone still have their places.
            for (Runnable looks = latecomers.poll(); looks != null; looks = latecomers.poll()) {
                looks.run();
            }
            stale.drain(this::catchUp);
        }
    }

    private void catchUp(Entity entity, int group) {
        if (group == FREE_PLACE) {
            places.takeBack(entity);
        } else {
            refresh(followers.group(group), entity, Entities.livesIn(entity, home));
        }
    }
}

package dev.eces.core;

import dev.eces.core.internal.bridge.MembershipListener;
import dev.eces.core.internal.reflection.Names;
import dev.eces.core.internal.storage.Fifo;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * A world's entity listeners. For each family that is listened to, it keeps the entities that the listeners believe to
 * be members, and calls them when that is no longer so. Calls are worked out when they are due, not when the change is
 * made: so additions and removals strictly alternate whichever threads raced. Changed under the structure lock, or with
 * the world.
 */
final class Watches {
    private static final Comparator<Call> ORDER = Comparator.comparing(Call::added)
            .thenComparingInt(call -> call.subscription.priority)
            .thenComparingLong(call -> call.subscription.number);

    private final World world;
    private final Store store;
    /** The watch that a family's next listener may join. */
    private final Map<Family, Watch> byFamily = new HashMap<>();

    private final Fifo<Entity> pending = new Fifo<>();
    private IdentityHashMap<Entity, List<Watch>> doubts = new IdentityHashMap<>();

    /** Watches that were owed calls when a newer listener came. They join their family's newest once all is told. */
    private final List<Watch> superseded = new ArrayList<>();

    /** Doubts raised and entities told. With the thaws and the number of views, it counts all that moves a watch on. */
    private long steps;

    private long subscriptions;
    private boolean news;

    Watches(World world, Store store) {
        this.world = world;
        this.store = store;
    }

    boolean any() {
        return !byFamily.isEmpty() || !superseded.isEmpty();
    }

    Subscription subscribe(Family family, int priority, Class<?> listenerType, MembershipListener listener) {
        Watch watch = byFamily.get(family);
        if (watch == null || !watch.isAsTheViewsShow()) {
            Watch older = watch;
            watch = new Watch(family);
            byFamily.put(family, watch);
            if (older != null) {
                superseded.add(older);
            }
        }
        Subscription subscription = new Subscription(watch, priority, listenerType, listener);
        watch.subscribers.add(subscription);
        return subscription;
    }

    void cancel(Subscription subscription) {
        subscription.cancelled = true;
        Watch watch = subscription.watch;
        if (watch.subscribers.remove(subscription) && watch.subscribers.isEmpty()) {
            byFamily.remove(watch.families[0], watch);
            superseded.remove(watch);
            store.views.followers.remove(watch);
        }
    }

    /** Called when no call is pending and no view is stale, so that all watches of a family believe the same. */
    void mergeSuperseded() {
        while (!superseded.isEmpty()) {
            Watch older = superseded.remove(superseded.size() - 1);
            Watch newest = byFamily.putIfAbsent(older.families[0], older);
            if (newest != null) {
                older.subscribers.forEach(subscription -> subscription.watch = newest);
                newest.subscribers.addAll(older.subscribers);
                store.views.followers.remove(older);
            }
        }
    }

    /** Returns whether a change since the last asking has left listeners to be called. */
    boolean takeNews() {
        boolean taken = news;
        news = false;
        return taken;
    }

    boolean hasPending() {
        return !pending.isEmpty();
    }

    /** Returns the calls for the next pending entity, in order, and counts them as made. Needs the world. */
    List<Call> nextCalls() {
        Entity entity = Objects.requireNonNull(pending.poll());
        steps++;
        List<Call> calls = new ArrayList<>();
        for (Watch watch : Objects.requireNonNull(doubts.remove(entity))) {
            boolean member = entity.livesIn(world) && watch.matches(entity);
            if (member ? watch.believed.add(entity) : watch.believed.remove(entity)) {
                watch.subscribers.forEach(subscription -> calls.add(new Call(subscription, entity, member)));
            }
        }
        if (pending.isEmpty()) {
            news = false;
            // An identity map never shrinks.
            doubts = new IdentityHashMap<>(2);
        }
        calls.sort(ORDER);
        return calls;
    }

    private long moment() {
        return steps + store.views.thaws() + store.views.byKey.size();
    }

    private void doubt(Entity entity, Watch watch) {
        steps++;
        news = true;
        List<Watch> watches = doubts.get(entity);
        if (watches == null) {
            watches = new ArrayList<>(2);
            doubts.put(entity, watches);
            pending.add(entity);
        }
        if (!watches.contains(watch)) {
            watches.add(watch);
        }
    }

    private final class Watch extends Follower {
        final Set<Entity> believed = Collections.newSetFromMap(new IdentityHashMap<>());
        final List<Subscription> subscribers = new ArrayList<>();

        private final long madeAt;

        Watch(Family family) {
            super(List.of(family));
            store.views.followers.add(this);
            List<Entity> members = store.scan(family::matches);
            // A listener starts from what the family's view shows, and hears of what has yet to reach that view.
            View view = store.views.areStale() ? store.views.existing(family) : null;
            List<Entity> shown = view == null ? members : view.copyOfEntities();
            believed.addAll(shown);
            if (view != null) {
                shown.forEach(entity -> refresh(entity, entity.livesIn(world)));
                members.forEach(entity -> refresh(entity, true));
            }
            madeAt = moment();
        }

        /** While calls are owed, the listeners believe something else than a newcomer would see. */
        boolean isAsTheViewsShow() {
            return madeAt == moment() || (!hasPending() && !store.views.areStale());
        }

        @Override
        void refresh(Entity entity, boolean inWorld) {
            if ((inWorld && matches(entity)) != believed.contains(entity)) {
                doubt(entity, this);
            }
        }
    }

    /** One listener on one family. */
    final class Subscription {
        private Watch watch;
        private final int priority;
        private final long number = subscriptions++;
        private final Class<?> listenerType;
        private final MembershipListener listener;
        private boolean cancelled;

        private Subscription(Watch watch, int priority, Class<?> listenerType, MembershipListener listener) {
            this.watch = watch;
            this.priority = priority;
            this.listenerType = listenerType;
            this.listener = listener;
        }

        Class<?> listenerType() {
            return listenerType;
        }

        @Override
        public String toString() {
            return "entity listener " + Names.of(listenerType);
        }
    }

    record Call(Subscription subscription, Entity entity, boolean added) implements Runnable {
        @Override
        public void run() {
            if (!subscription.cancelled) {
                subscription.listener.membershipChanged(entity, added);
            }
        }
    }
}

package dev.eces.core.internal.views;

import dev.eces.core.Entity;
import dev.eces.core.internal.model.Signature;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A world's entity listeners. For each family that is listened to, a {@link Watch} keeps the entities that they believe
 * to be members. Calls are worked out from that belief when they are made, so additions and removals strictly alternate
 * whichever threads raced. Changed under the structure lock, or with the world.
 */
public final class Watches {
    private static final Comparator<Subscription.Call> ORDER = Comparator.comparing(Subscription.Call::added)
            .thenComparingInt(call -> call.subscription().priority)
            .thenComparingLong(call -> call.subscription().number);

    private final Views views;
    private final Supplier<Debt> debtOfThisThread;

    /** The watch that a family's next listener may join. */
    private final Map<Signature, Watch> byFamily = new HashMap<>();

    /** Watches that were owed calls when a newer listener came. They join their family's newest once all is told. */
    private final List<Watch> superseded = new ArrayList<>();

    /** The debts that have calls left, oldest first. */
    private final Set<Debt> debts = new LinkedHashSet<>();

    /** Doubts raised and entities told. With the views' own count, it counts all that moves a watch on. */
    private long steps;

    private long subscriptions;

    Watches(Views views, Supplier<Debt> debtOfThisThread) {
        this.views = views;
        this.debtOfThisThread = debtOfThisThread;
    }

    public boolean any() {
        return !byFamily.isEmpty() || !superseded.isEmpty();
    }

    /**
     * While calls are owed, a family's listeners believe something else than a newcomer sees, so it gets a new watch.
     */
    public Subscription subscribe(Signature family, int priority, Class<?> listenerType, MembershipListener listener) {
        Watch watch = byFamily.get(family);
        if (watch == null || (watch.madeAt != moment() && (hasPending() || views.areStale()))) {
            Watch older = watch;
            watch = start(family);
            byFamily.put(family, watch);
            if (older != null) {
                superseded.add(older);
            }
        }
        Subscription subscription = new Subscription(watch, priority, subscriptions++, listenerType, listener);
        watch.subscribers.add(subscription);
        return subscription;
    }

    /** A listener starts from what the views show, and hears of what has yet to reach them. */
    private Watch start(Signature family) {
        List<Entity> members = views.scan(family::matches);
        List<Entity> shown = views.shownWhileStale(family);
        Watch watch = new Watch(family, shown == null ? members : shown, this);
        views.followers.add(watch);
        if (shown != null) {
            views.lookAgainAtTheThaw(watch, shown, members);
        }
        watch.madeAt = moment();
        return watch;
    }

    private long moment() {
        return steps + views.moment();
    }

    public void cancel(Subscription subscription) {
        subscription.cancelled = true;
        Watch watch = subscription.watch;
        if (watch.subscribers.remove(subscription) && watch.subscribers.isEmpty()) {
            byFamily.remove(watch.families[0], watch);
            superseded.remove(watch);
            views.followers.remove(watch);
        }
    }

    /** Returns the members that a watch on the family knows of, or null if there is none. */
    @Nullable
    List<Entity> membersOf(Signature family) {
        Watch watch = byFamily.get(family);
        return watch == null ? null : watch.members();
    }

    /** No view may be stale. Once no call is pending either, all watches of a family believe the same. */
    public void mergeSuperseded() {
        while (!superseded.isEmpty() && !hasPending()) {
            Watch older = superseded.remove(superseded.size() - 1);
            Watch newest = byFamily.putIfAbsent(older.families[0], older);
            if (newest != null) {
                older.subscribers.forEach(subscription -> subscription.watch = newest);
                newest.subscribers.addAll(older.subscribers);
                views.followers.remove(older);
            }
        }
    }

    /** Notes that the calling thread's change has made a watch's belief wrong, and returns that thread's debt. */
    Debt charge(Entity entity, Watch watch) {
        steps++;
        Debt debt = debtOfThisThread.get();
        debt.owed = true;
        List<Watch> doubters = debt.doubters.get(entity);
        if (doubters == null) {
            doubters = new ArrayList<>(2);
            debt.doubters.put(entity, doubters);
            debt.entities.add(entity);
            debts.add(debt);
        }
        if (!doubters.contains(watch)) {
            doubters.add(watch);
        }
        return debt;
    }

    /** Returns whether any thread owes calls. */
    public boolean hasPending() {
        return !debts.isEmpty();
    }

    public boolean hasCalls(Debt debt) {
        return !debt.entities.isEmpty();
    }

    /** Returns the debts that others may pay, or only those that their debtors never will. */
    public List<Debt> payable(boolean orphansOnly) {
        return debts.stream().filter(orphansOnly ? Debt::isOrphan : Debt::isDue).toList();
    }

    /** Returns the calls for a debt's next entity, in order, and counts them as made. Needs the world. */
    public List<Subscription.Call> nextCalls(Debt debt) {
        Entity entity = Objects.requireNonNull(debt.entities.poll());
        steps++;
        List<Subscription.Call> calls = new ArrayList<>();
        for (Watch watch : Objects.requireNonNull(debt.doubters.remove(entity))) {
            watch.tell(entity, debt, calls);
        }
        if (debt.entities.isEmpty()) {
            debts.remove(debt);
            // An identity map never shrinks.
            debt.doubters = new IdentityHashMap<>(0);
        }
        calls.sort(ORDER);
        return calls;
    }
}

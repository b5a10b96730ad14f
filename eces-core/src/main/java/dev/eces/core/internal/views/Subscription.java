package dev.eces.core.internal.views;

import dev.eces.core.Entity;
import dev.eces.core.internal.reflection.Names;

/** One entity listener on one family. */
public final class Subscription {
    final int priority;
    final long number;
    Watch watch;
    boolean cancelled;

    private final Class<?> listenerType;
    private final MembershipListener listener;

    Subscription(Watch watch, int priority, long number, Class<?> listenerType, MembershipListener listener) {
        this.watch = watch;
        this.priority = priority;
        this.number = number;
        this.listenerType = listenerType;
        this.listener = listener;
    }

    public Class<?> listenerType() {
        return listenerType;
    }

    @Override
    public String toString() {
        return "entity listener " + Names.of(listenerType);
    }

    /** One call that is due. */
    public record Call(Subscription subscription, Entity entity, boolean added) implements Runnable {
        @Override
        public void run() {
            if (!subscription.cancelled) {
                subscription.listener.membershipChanged(entity, added);
            }
        }
    }
}

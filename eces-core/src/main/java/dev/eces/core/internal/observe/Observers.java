package dev.eces.core.internal.observe;

import dev.eces.core.Component;
import dev.eces.core.ComponentStatus;
import dev.eces.core.Entity;
import dev.eces.core.internal.dispatch.FailureLog;
import dev.eces.core.internal.dispatch.Logs;
import dev.eces.core.internal.dispatch.Repeats;
import dev.eces.core.spi.ListenerInfo;
import dev.eces.core.spi.WorldObserver;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Tells each of a world's observers, and keeps their failures away from the work that they observe. */
public final class Observers implements WorldObserver {

    private final WorldObserver[] all;
    private final Repeats failures = new Repeats();

    private Observers(WorldObserver[] all) {
        this.all = all;
    }

    static Observers adding(@Nullable Observers present, WorldObserver added) {
        WorldObserver[] all =
                present == null ? new WorldObserver[1] : Arrays.copyOf(present.all, present.all.length + 1);
        all[all.length - 1] = added;
        return new Observers(all);
    }

    /** Returns null if none is left. */
    @Nullable
    Observers without(WorldObserver removed) {
        WorldObserver[] rest =
                Arrays.stream(all).filter(observer -> observer != removed).toArray(WorldObserver[]::new);
        return rest.length == 0 ? null : new Observers(rest);
    }

    @Override
    public void spaceOpened() {
        tell(WorldObserver::spaceOpened);
    }

    @Override
    public void spaceClosed(Outcome outcome, long nanos) {
        tell(observer -> observer.spaceClosed(outcome, nanos));
    }

    @Override
    public void spaceRetried() {
        tell(WorldObserver::spaceRetried);
    }

    @Override
    public void lockWaited(boolean write, long nanos) {
        tell(observer -> observer.lockWaited(write, nanos));
    }

    @Override
    public void componentChanged(
            Class<? extends Component> type,
            ComponentStatus event,
            @Nullable Class<?> system,
            @Nullable ListenerInfo listener) {
        tell(observer -> observer.componentChanged(type, event, system, listener));
    }

    @Override
    public void listenerCalled(ListenerInfo listener, ComponentStatus event, boolean failed, long nanos) {
        tell(observer -> observer.listenerCalled(listener, event, failed, nanos));
    }

    @Override
    public void systemUpdated(Class<?> system, boolean failed, long nanos) {
        tell(observer -> observer.systemUpdated(system, failed, nanos));
    }

    @Override
    public void failed(Class<?> system, @Nullable ListenerInfo listener, @Nullable Entity entity, Throwable failure) {
        tell(observer -> observer.failed(system, listener, entity, failure));
    }

    @Override
    public void tickWaited(long nanos) {
        tell(observer -> observer.tickWaited(nanos));
    }

    @Override
    public void ticked(long nanos) {
        tell(observer -> observer.ticked(nanos));
    }

    @Override
    public void ticksDropped(long count) {
        tell(observer -> observer.ticksDropped(count));
    }

    private void tell(Consumer<WorldObserver> news) {
        for (WorldObserver observer : all) {
            try {
                news.accept(observer);
            } catch (Throwable failure) {
                log(observer, failure);
            }
        }
    }

    private void log(WorldObserver observer, Throwable failure) {
        long times = failures.next();
        if (times > 0) {
            FailureLog.error(
                    Logs.CORE,
                    "Observer " + observer.getClass().getName() + " failed (failure " + times + ")",
                    failure);
        }
    }
}

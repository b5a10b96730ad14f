package dev.eces.core.engine;

import dev.eces.core.exceptions.ControllerException;
import dev.eces.core.internal.dispatch.Failures;
import dev.eces.core.internal.listeners.Systems;
import dev.eces.core.internal.reflection.Handles;
import dev.eces.core.internal.session.EngineAccess;
import dev.eces.core.spi.SystemBinding;
import dev.eces.core.spi.WorldObserver;
import java.lang.invoke.MethodHandle;
import org.jspecify.annotations.Nullable;

/** One system's stay in an engine. */
final class SystemEntry {
    final EntitySystem system;
    final int priority;
    final Systems.Registration registration;

    /** Null unless a container wants the update called through something else. */
    private final @Nullable MethodHandle boundUpdate;

    /** From the end of {@code addedToEngine} to the removal. */
    volatile boolean running;

    SystemEntry(EntitySystem system, EngineAccess world) {
        this.system = system;
        this.priority = system.getPriority();
        this.registration = world.systems().prepare(system, false);
        try {
            SystemBinding.Call call =
                    world.systems().callFor(system, system.getClass().getMethod("update", float.class));
            this.boundUpdate =
                    call.receiver() == system ? null : Handles.bind(call.receiver(), call.method(), float.class);
        } catch (ReflectiveOperationException e) {
            throw new ControllerException(
                    "Cannot call the update of " + system.getClass().getName() + ". Open its package to dev.eces.core.",
                    e);
        }
    }

    /** Called with the world. */
    void update(float deltaTime, @Nullable WorldObserver observer) {
        if (!running || !wantsToRun(observer)) {
            return;
        }
        long start = observer == null ? 0 : System.nanoTime();
        boolean failed = true;
        try {
            if (boundUpdate == null) {
                system.update(deltaTime);
            } else {
                boundUpdate.invokeExact(deltaTime);
            }
            failed = false;
        } catch (Throwable failure) {
            if (observer != null && failure != system.reportedFailure) {
                observer.failed(system.getClass(), null, null, failure);
            }
            throw Failures.rethrow(failure);
        } finally {
            system.reportedFailure = null;
            if (failed || !system.rested) {
                registration.failedLast().setRelease(failed);
            }
            system.rested = false;
            if (observer != null) {
                observer.systemUpdated(system.getClass(), failed, System.nanoTime() - start);
            }
        }
    }

    private boolean wantsToRun(@Nullable WorldObserver observer) {
        try {
            return system.checkProcessing();
        } catch (Throwable failure) {
            registration.failedLast().setRelease(true);
            if (observer != null) {
                observer.failed(system.getClass(), null, null, failure);
            }
            throw failure;
        }
    }
}

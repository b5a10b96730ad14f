package dev.eces.core.internal.listeners;

import dev.eces.core.Component;
import dev.eces.core.ComponentStatus;
import dev.eces.core.ListenerErrorHandler;
import dev.eces.core.internal.dispatch.FailureLog;
import dev.eces.core.internal.dispatch.Logs;
import dev.eces.core.internal.model.Labels;
import org.jspecify.annotations.Nullable;

/** Takes listeners' failures to the error handler. Nothing that happens here stops the other listeners. */
public final class ErrorReports {

    private final boolean setByBuilder;
    private volatile @Nullable ListenerErrorHandler handler;

    public ErrorReports(@Nullable ListenerErrorHandler handler) {
        this.setByBuilder = handler != null;
        this.handler = handler;
    }

    public void offer(ListenerErrorHandler offered) {
        if (!setByBuilder) {
            handler = offered;
        }
    }

    public static void logHandlerFailure(Throwable failure) {
        FailureLog.error(Logs.CORE, "The listener error handler failed", failure);
    }

    public void report(Listener listener, ComponentStatus event, Component component, Throwable failure) {
        ListenerErrorHandler current = handler;
        if (current != null) {
            try {
                current.onError(listener.system, listener.method(), event, component, failure);
                return;
            } catch (Cascade.Refusal refusal) {
                // The outermost call reports the loop; the listener's own failure is logged below.
            } catch (Throwable handlerFailure) {
                logHandlerFailure(handlerFailure);
            }
        }
        FailureLog.error(
                Logs.CORE, "Listener " + listener + " failed on " + event + " for " + Labels.of(component), failure);
    }
}

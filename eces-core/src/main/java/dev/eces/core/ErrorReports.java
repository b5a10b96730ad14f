package dev.eces.core;

import dev.eces.core.internal.dispatch.FailureLog;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes listeners' failures to the error handler. Nothing that happens here stops the other listeners. */
final class ErrorReports {
    private static final Logger LOG = LoggerFactory.getLogger(Controller.class);

    private final boolean setByBuilder;
    private volatile @Nullable ListenerErrorHandler handler;

    ErrorReports(@Nullable ListenerErrorHandler handler) {
        this.setByBuilder = handler != null;
        this.handler = handler;
    }

    void offer(ListenerErrorHandler offered) {
        if (!setByBuilder) {
            handler = offered;
        }
    }

    static void logHandlerFailure(Throwable failure) {
        FailureLog.error(LOG, "The listener error handler failed", failure);
    }

    void report(Listener listener, ComponentStatus event, Component component, Throwable failure) {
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
        FailureLog.error(LOG, "Listener " + listener + " failed on " + event + " for " + Labels.of(component), failure);
    }
}

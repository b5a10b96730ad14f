package dev.eces.core.spi;

import dev.eces.core.Component;
import dev.eces.core.ComponentStatus;
import org.jspecify.annotations.Nullable;

/**
 * Brackets listener calls, for tracing. It is called on the listener's thread and often under locks: it must be quick
 * and must not use the world. What it throws is logged and changes nothing.
 */
@FunctionalInterface
public interface ListenerTracer {

    /**
     * A listener is about to be called. Returns null to hear no more of this call.
     *
     * @param type the component's own class
     */
    @Nullable
    Span begin(ListenerInfo listener, ComponentStatus event, Class<? extends Component> type);

    /** One call, with its commit, its reruns and its error handler. Spans end on their thread, the latest first. */
    @FunctionalInterface
    interface Span {
        /**
         * Ends the span.
         *
         * @param called false if the listener's filters kept it from being called
         */
        void end(boolean called, @Nullable Throwable failure);
    }
}

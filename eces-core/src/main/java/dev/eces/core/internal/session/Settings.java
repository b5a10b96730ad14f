package dev.eces.core.internal.session;

import dev.eces.core.ListenerErrorHandler;
import java.time.Duration;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** What a world is built with. A null executor stands for threads of its own, and a null handler for the log. */
public record Settings(
        Duration lockTimeout,
        int maxCascadeEvents,
        int asyncQueueCapacity,
        @Nullable Executor listenerExecutor,
        @Nullable UnaryOperator<Runnable> asyncDecorator,
        @Nullable ListenerErrorHandler errorHandler) {

    long lockTimeoutNanos() {
        return TimeUnit.NANOSECONDS.convert(lockTimeout);
    }
}

package dev.eces.core.internal.dispatch;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Wraps async calls in the user's decorators, the first innermost. The change is committed and its listener must hear of
 * it, so a decorator that fails costs the call only that decorator's context. Thread-safe.
 */
public final class Decorators {
    private final List<Decorator> all = new CopyOnWriteArrayList<>();

    /** Returns the action that removes it. */
    public Runnable add(UnaryOperator<Runnable> operator) {
        Decorator decorator = new Decorator(operator);
        all.add(decorator);
        return () -> all.remove(decorator);
    }

    /** Never throws. Each run of the result runs the call exactly once, on the running thread; runs must not overlap. */
    public Runnable around(Runnable call) {
        Runnable wrapped = call;
        for (Decorator decorator : all) {
            wrapped = decorator.around(wrapped);
        }
        return wrapped;
    }

    private static final class Decorator {
        private final UnaryOperator<Runnable> operator;
        private final Repeats failures = new Repeats();

        Decorator(UnaryOperator<Runnable> operator) {
            this.operator = operator;
        }

        Runnable around(Runnable call) {
            Once once = new Once(call);
            try {
                Runnable decorated = Objects.requireNonNull(operator.apply(once), "The decorator returned null");
                return () -> run(decorated, once);
            } catch (Throwable failure) {
                log(failure);
                return call;
            }
        }

        private void run(Runnable decorated, Once once) {
            once.dueOn = Thread.currentThread();
            try {
                decorated.run();
                if (once.dueOn != null) {
                    log(new IllegalStateException(
                            "The decorator must run the call that it wraps, on the same thread."));
                }
            } catch (Throwable failure) {
                log(failure);
            }
            once.run();
        }

        private void log(Throwable failure) {
            long times = failures.next();
            if (times > 0) {
                FailureLog.error(
                        Logs.CORE,
                        "A decorator of async listener calls failed (failure " + times + "); the call is made anyway",
                        failure);
            }
        }
    }

    /** A call on another thread would leave its lane, and with that the order of an entity's events. */
    private static final class Once implements Runnable {
        private final Runnable call;
        private volatile @Nullable Thread dueOn;

        Once(Runnable call) {
            this.call = call;
        }

        @Override
        public void run() {
            if (dueOn == Thread.currentThread()) {
                dueOn = null;
                call.run();
            }
        }
    }
}

package dev.eces.spring.systems;

import dev.eces.core.Component;
import dev.eces.core.annotations.ComponentStateIs;
import dev.eces.core.spi.SystemBinding;
import java.lang.reflect.Method;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.springframework.aop.support.AopUtils;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.util.ReflectionUtils;

/**
 * The async listener calls that run in one bean. They hold no lock that could be waited for, and under load the world's
 * queue is never idle, so they are counted here.
 */
final class AsyncCalls {
    static final Method COUNTED_CALL =
            Objects.requireNonNull(ReflectionUtils.findMethod(Counted.class, "call", Component.class));

    private static final int ALL_PERMITS = Integer.MAX_VALUE;

    // Each running call holds one permit.
    private final Semaphore permits = new Semaphore(ALL_PERMITS);
    private volatile boolean ended;

    /** Returns a binding that counts the async listeners, and leaves the other methods as they are bound. */
    SystemBinding counting(SystemBinding binding) {
        return method -> {
            SystemBinding.Call call = binding.resolve(method);
            ComponentStateIs settings = AnnotatedElementUtils.findMergedAnnotation(method, ComponentStateIs.class);
            return settings != null && settings.async()
                    ? new SystemBinding.Call(new Counted(call), COUNTED_CALL)
                    : call;
        };
    }

    /** Lets no further call begin, and returns whether those that run ended in time. */
    boolean end(Duration timeout) {
        ended = true;
        try {
            return permits.tryAcquire(ALL_PERMITS, TimeUnit.NANOSECONDS.convert(timeout), TimeUnit.NANOSECONDS);
        } catch (InterruptedException interrupt) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    private final class Counted {
        private final SystemBinding.Call listener;

        Counted(SystemBinding.Call listener) {
            this.listener = listener;
        }

        @SuppressWarnings("UnusedMethod") // Called as COUNTED_CALL.
        void call(Component component) throws Throwable {
            if (!ended && permits.tryAcquire()) {
                try {
                    AopUtils.invokeJoinpointUsingReflection(
                            listener.receiver(), listener.method(), new Object[] {component});
                } finally {
                    permits.release();
                }
            }
        }
    }
}

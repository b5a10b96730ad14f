package dev.eces.spring.systems;

import dev.eces.core.Component;
import dev.eces.core.annotations.ComponentStateIs;
import dev.eces.core.spi.SystemBinding;
import java.lang.reflect.Method;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.springframework.aop.support.AopUtils;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.util.ReflectionUtils;

/**
 * The updates and async listener calls of one bean. Async calls hold no lock that could be waited for, and under load
 * the world's queue is never idle, so their threads are noted here. Thread-safe; never blocks.
 */
final class SystemCalls {
    static final Method ASYNC_CALL =
            Objects.requireNonNull(ReflectionUtils.findMethod(AsyncCall.class, "call", Component.class));
    static final Method UPDATE = Objects.requireNonNull(ReflectionUtils.findMethod(Update.class, "call", float.class));

    private final BooleanSupplier takesTicks;
    private final Set<Thread> inAsyncCall = ConcurrentHashMap.newKeySet();
    private final LongAdder asyncCallsBegun = new LongAdder();
    private volatile boolean hasAsyncListener;
    private volatile boolean ended;

    SystemCalls(BooleanSupplier takesTicks) {
        this.takesTicks = takesTicks;
    }

    /** Returns a binding that passes updates and async listeners through here, and leaves the others as they are. */
    SystemBinding around(SystemBinding binding) {
        return method -> {
            SystemBinding.Call call = binding.resolve(method);
            ComponentStateIs settings = AnnotatedElementUtils.findMergedAnnotation(method, ComponentStateIs.class);
            if (settings != null && settings.async()) {
                hasAsyncListener = true;
                return new SystemBinding.Call(new AsyncCall(call), ASYNC_CALL);
            }
            return method.getParameterTypes()[0] == float.class
                    ? new SystemBinding.Call(new Update(call), UPDATE)
                    : call;
        };
    }

    boolean hasAsyncListener() {
        return hasAsyncListener;
    }

    Stream<Thread> threadsInAsyncCall() {
        return inAsyncCall.stream();
    }

    long asyncCallsBegun() {
        return asyncCallsBegun.sum();
    }

    /** Lets no further async call begin. Whoever then finds no thread in one knows that the last has ended. */
    void end() {
        ended = true;
    }

    private static void invoke(SystemBinding.Call call, Object argument) throws Throwable {
        AopUtils.invokeJoinpointUsingReflection(call.receiver(), call.method(), new Object[] {argument});
    }

    private final class AsyncCall {
        private final SystemBinding.Call listener;

        AsyncCall(SystemBinding.Call listener) {
            this.listener = listener;
        }

        @SuppressWarnings("UnusedMethod") // Called as ASYNC_CALL.
        void call(Component component) throws Throwable {
            boolean outermost = inAsyncCall.add(Thread.currentThread());
            try {
                if (!ended) {
                    asyncCallsBegun.increment();
                    invoke(listener, component);
                }
            } finally {
                if (outermost) {
                    inAsyncCall.remove(Thread.currentThread());
                }
            }
        }
    }

    private final class Update {
        private final SystemBinding.Call update;

        Update(SystemBinding.Call update) {
            this.update = update;
        }

        @SuppressWarnings("UnusedMethod") // Called as UPDATE.
        void call(float deltaTime) throws Throwable {
            if (takesTicks.getAsBoolean()) {
                invoke(update, deltaTime);
            }
        }
    }
}

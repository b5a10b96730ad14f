package dev.eces.spring.internal.calls;

import dev.eces.spring.internal.tracing.Traces;
import dev.eces.spring.worlds.NoSuchWorldException;
import dev.eces.spring.worlds.WorldUnavailableException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.util.ClassUtils;

/** Both ends of the calls to an application's per-world beans. Thread-safe, and shared by all its worlds. */
public final class Calls {
    private final Targets targets;
    private final CallTraces traces;
    private final @Nullable ClassLoader loader;

    /** Checks nothing yet, since a per-world bean that nobody calls may have any methods. */
    public Calls(
            Map<String, Class<?>> perWorldBeanTypes,
            Set<String> primaryBeans,
            ConfigurableListableBeanFactory application) {
        this.targets = new Targets(perWorldBeanTypes, primaryBeans, application);
        this.loader = application.getBeanClassLoader();
        this.traces = new CallTraces(application);
    }

    /**
     * Returns a proxy that hands each call of a public method to the router, on the caller's thread.
     *
     * @throws IllegalArgumentException if the type is not that of one per-world bean, or cannot be called
     */
    public <T> T proxy(String world, Class<T> type, Function<Call, Reply> router) {
        Target target = targets.of(type);
        return type.cast(target.newProxy(new Caller(world, target, router, traces, loader)));
    }

    /** Runs a call on this thread, in the caller's MDC and trace. Never throws. */
    public Reply answer(Call call, Function<String, Object> beanByName) {
        Invocation invocation;
        try {
            Target target = targets.named(call.bean());
            Operation operation = target.operation(call.method());
            @Nullable Object[] arguments = operation.decodeArguments(call.arguments());
            Object bean = beanByName.apply(target.beanName);
            invocation = new Invocation(operation, operation.methodOn(bean), bean, arguments);
        } catch (Throwable failure) {
            return new Reply.Unavailable(reasonFor(failure), false);
        }
        try {
            return inTheCallersContext(call, invocation);
        } catch (Throwable failure) {
            return new Reply.Unavailable(reasonFor(failure), true);
        }
    }

    /** Returns what to throw for a reply that is no result. */
    public static RuntimeException failureOf(String world, Reply reply) {
        if (reply instanceof Reply.Unavailable unavailable) {
            return unavailable(world, unavailable.reason(), unavailable.mayHaveRun(), null);
        } else if (reply instanceof Reply.Threw threw) {
            return (RuntimeException) new Rebuilding(ClassUtils.getDefaultClassLoader())
                    .rebuild(world, threw.thrown(), List.of(RuntimeException.class));
        } else if (reply instanceof Reply.NoSuchWorld) {
            return new NoSuchWorldException(
                    "There is no world \"" + world + "\". Check the name, or make it with Worlds.create.");
        }
        throw new IllegalArgumentException("A result is no failure.");
    }

    /** Returns the reply that carries a failure. */
    public static Reply threw(Throwable failure) {
        return new Reply.Threw(Capture.of(failure, false));
    }

    static WorldUnavailableException unavailable(
            String world, String reason, boolean mayHaveRun, @Nullable Throwable cause) {
        return new WorldUnavailableException(
                "No answer from the world \"" + world + "\"; the call " + (mayHaveRun ? "may have run" : "did not run")
                        + ". " + reason,
                mayHaveRun,
                cause);
    }

    private record Invocation(
            Operation operation,
            Method method,
            Object bean,

            @SuppressWarnings("ArrayRecordComponent") @Nullable
            Object[] arguments) {}

    private Reply inTheCallersContext(Call call, Invocation invocation) throws IllegalAccessException {
        Map<String, String> own = Mdc.current();
        Mdc.install(call.mdc());
        try (Traces.Visit visit = traces.enter(call, invocation.operation.title)) {
            try {
                Object result = invocation.method.invoke(invocation.bean, invocation.arguments);
                return new Reply.Returned(invocation.operation.encodeResult(result));
            } catch (InvocationTargetException e) {
                visit.failed(e.getTargetException());
                return new Reply.Threw(Capture.of(e.getTargetException(), true));
            }
        } finally {
            Mdc.install(own);
        }
    }

    private static String reasonFor(Throwable failure) {
        String message = Capture.messageOf(failure, Capture.LONGEST_OTHER_TEXT);
        boolean explains = failure instanceof UncallableException || failure instanceof WorldUnavailableException;
        return explains && message != null
                ? message
                : failure.getClass().getName() + (message == null ? "" : ": " + message);
    }
}

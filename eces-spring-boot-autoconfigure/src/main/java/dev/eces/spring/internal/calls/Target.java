package dev.eces.spring.internal.calls;

import dev.eces.values.internal.UnfitTypeException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.BridgeMethodResolver;
import org.springframework.util.ReflectionUtils;

/** A checked type through which one per-world bean is called. Thread-safe. */
final class Target {
    static final String OTHER_VERSION =
            "It may run another version of the application; call again once all nodes have this one.";

    private static final String THROUGH_AN_INTERFACE =
            "call the bean through an interface that has only the methods for callers.";

    final Class<?> type;
    final String beanName;

    /** A bridge's signature leads to the method that it stands for. */
    private final Map<String, Operation> bySignature = new HashMap<>();

    private final Map<Method, Operation> byMethod = new ConcurrentHashMap<>();

    /** Made late, since a node that only answers needs none. */
    private volatile @Nullable Function<Caller, Object> proxies;

    Target(Class<?> type, String beanName) {
        this.type = type;
        this.beanName = beanName;
        if (type.isSealed() || Modifier.isFinal(type.getModifiers())) {
            throw refusal(
                    type,
                    "it is " + (type.isSealed() ? "sealed" : "final") + ", so no proxy can stand for it. Open it, or "
                            + THROUGH_AN_INTERFACE);
        } else if (!type.isInterface() && Proxies.isOfTheJdk(type)) {
            throw refusal(type, "it is a class of the JDK. Name the bean's own class, or " + THROUGH_AN_INTERFACE);
        }
        Stream.of(type.getMethods())
                .filter(method -> !Modifier.isStatic(method.getModifiers()))
                .filter(method -> method.getDeclaringClass() != Object.class)
                .sorted(Comparator.comparing(Method::toString))
                .forEachOrdered(this::add);
    }

    static UncallableException refusal(Class<?> type, String why) {
        return new UncallableException("Cannot call " + type.getName() + " in a world: " + why);
    }

    Object newProxy(Caller caller) {
        Function<Caller, Object> factory = proxies;
        if (factory == null) {
            factory = Proxies.of(type);
            proxies = factory;
        }
        return factory.apply(caller);
    }

    Collection<Operation> operations() {
        return bySignature.values();
    }

    Operation operation(String signature) {
        Operation operation = bySignature.get(signature);
        if (operation == null) {
            throw new UncallableException(
                    "Its " + type.getName() + " has no public method " + signature + ". " + OTHER_VERSION);
        }
        return operation;
    }

    /** Returns null for a method that does not go to the world. */
    @Nullable
    Operation operation(Method method) {
        Operation operation = byMethod.get(method);
        return operation != null
                ? operation
                : byMethod.computeIfAbsent(method, first -> bySignature.get(Operation.signatureOf(first)));
    }

    private void add(Method method) {
        if (Modifier.isFinal(method.getModifiers())) {
            throw refusal(
                    type,
                    "its public method " + method.getName()
                            + " is final, so it would run on the proxy. Remove final, or " + THROUGH_AN_INTERFACE);
        } else if (isLocal(method)) {
            return;
        }
        // A bridge has lost its generic types.
        Method written = BridgeMethodResolver.findBridgedMethod(method);
        try {
            bySignature.merge(Operation.signatureOf(method), new Operation(type, written), Operation::narrower);
        } catch (UnfitTypeException e) {
            throw refusal(
                    type,
                    e.getMessage() + " If the method is not for callers, make it non-public, or "
                            + THROUGH_AN_INTERFACE);
        }
    }

    private static boolean isLocal(Method method) {
        return ReflectionUtils.isEqualsMethod(method)
                || ReflectionUtils.isHashCodeMethod(method)
                || ReflectionUtils.isToStringMethod(method)
                || Proxies.isFinalizer(method);
    }
}

package dev.eces.spring.internal.calls;

import dev.eces.spring.internal.TypeNames;
import dev.eces.values.internal.Allowance;
import dev.eces.values.internal.Misfit;
import dev.eces.values.internal.Site;
import dev.eces.values.internal.ValueFormat;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.BridgeMethodResolver;
import org.springframework.core.GenericTypeResolver;
import org.springframework.util.ClassUtils;

/** A public method of a {@link Target}, and the copying of its arguments and its result. Thread-safe. */
final class Operation {
    private static final int LARGEST = 4 * 1024 * 1024;

    final Method method;
    final String signature;

    /** As in {@code Auction.bid}. */
    final String title;

    /** What a proxy may throw. */
    final List<Class<?>> throwable;

    private final Class<?> owner;
    private final ValueFormat[] parameters;
    private final @Nullable ValueFormat result;
    private final Map<Class<?>, Method> onAdviceProxies = new ConcurrentHashMap<>(1);

    Operation(Class<?> owner, Method method) {
        this.owner = owner;
        this.method = method;
        this.signature = signatureOf(method);
        this.title = TypeNames.simpleName(owner) + "." + method.getName();
        this.throwable = Stream.<Class<?>>concat(
                        Stream.of(RuntimeException.class, Error.class), Stream.of(method.getExceptionTypes()))
                .toList();
        this.parameters = Stream.of(method.getParameters())
                .map(parameter -> ValueFormat.ofPortable(
                        parameter.getParameterizedType(),
                        owner,
                        Site.of("the parameter " + parameter.getName() + " of " + title + " cannot cross")))
                .toArray(ValueFormat[]::new);
        this.result = resultFormat();
        method.trySetAccessible();
    }

    static String signatureOf(Method method) {
        return Stream.of(method.getParameterTypes())
                .map(Class::getTypeName)
                .collect(Collectors.joining(",", method.getName() + "(", ")"));
    }

    /** Of two with one signature, returns the one whose result suits the callers of both. */
    Operation narrower(Operation other) {
        return other.method.getReturnType().isAssignableFrom(method.getReturnType()) ? this : other;
    }

    List<String> encodeArguments(@Nullable Object[] arguments) {
        Allowance allowance = new Allowance(LARGEST);
        String[] texts = new String[parameters.length];
        for (int i = 0; i < texts.length; i++) {
            try {
                texts[i] = parameters[i].encode(arguments[i], allowance);
                if (parameters[i].runsUserCode()) {
                    parameters[i].decode(texts[i]);
                }
            } catch (Misfit e) {
                throw new UncallableException(
                        "Cannot call " + title + ": "
                                + (allowance.isExceeded()
                                        ? "with " + parameterName(i) + ", its arguments are larger than 4 MB. Send the"
                                                + " data in several calls, or pass a reference to where it is kept."
                                        : "the argument " + parameterName(i) + " cannot cross: " + e.explanation()),
                        e.getCause());
            }
        }
        return List.of(texts);
    }

    @Nullable
    Object[] decodeArguments(List<String> texts) {
        if (texts.size() != parameters.length) {
            throw new UncallableException(
                    title + " takes " + parameters.length + " arguments, and got " + texts.size() + ".");
        }
        @Nullable Object[] arguments = new Object[parameters.length];
        for (int i = 0; i < arguments.length; i++) {
            try {
                arguments[i] = parameters[i].decode(texts.get(i));
            } catch (Misfit e) {
                throw new UncallableException("It cannot read the argument " + parameterName(i) + " of " + title + ": "
                        + e.explanation() + " " + Target.OTHER_VERSION);
            }
        }
        return arguments;
    }

    String encodeResult(@Nullable Object value) {
        if (result == null) {
            return "null";
        }
        Allowance allowance = new Allowance(LARGEST);
        try {
            return result.encode(value, allowance);
        } catch (Misfit e) {
            throw allowance.isExceeded()
                    ? new UncallableException(
                            "The result of " + title + " is larger than 4 MB. Return it in parts, over several calls.")
                    : cannotCross(e);
        }
    }

    @Nullable
    Object decodeResult(String json) {
        try {
            return result == null ? null : result.decode(json);
        } catch (Misfit e) {
            throw cannotCross(e);
        }
    }

    /** Returns the method to invoke. Advice behind a JDK proxy leaves a bean only its interfaces. */
    Method methodOn(Object bean) {
        return owner.isInstance(bean) ? method : onAdviceProxies.computeIfAbsent(bean.getClass(), this::inInterfaceOf);
    }

    private Method inInterfaceOf(Class<?> beanClass) {
        for (Class<?> implemented : beanClass.getInterfaces()) {
            for (Method candidate : implemented.getMethods()) {
                if (implemented.isAssignableFrom(owner)
                        && method.equals(BridgeMethodResolver.findBridgedMethod(
                                ClassUtils.getMostSpecificMethod(candidate, owner)))) {
                    candidate.trySetAccessible();
                    return candidate;
                }
            }
        }
        throw new UncallableException("The bean is behind a proxy whose interfaces lack " + title
                + ". Add the method to one of them, or set spring.aop.proxy-target-class to true.");
    }

    private @Nullable ValueFormat resultFormat() {
        // A type variable may stand for Void, as in Callable<Void>.
        Class<?> type = GenericTypeResolver.resolveReturnType(method, owner);
        if (type == void.class || type == Void.class) {
            return null;
        }
        return ValueFormat.ofPortable(
                method.getGenericReturnType(), owner, Site.of("the result of " + title + " cannot cross"));
    }

    private UncallableException cannotCross(Misfit misfit) {
        return new UncallableException(
                "The result of " + title + " cannot cross: " + misfit.explanation(), misfit.getCause());
    }

    private String parameterName(int index) {
        return method.getParameters()[index].getName();
    }
}

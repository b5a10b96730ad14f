package dev.eces.spring.internal.health;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Objects;
import org.springframework.beans.factory.config.ConfigurableBeanFactory;

/** A {@link HealthCheck} behind Boot's {@code HealthIndicator}. */
final class Indicator implements InvocationHandler {
    private final HealthCheck check;
    private final HealthApi api;

    private Indicator(HealthCheck check, HealthApi api) {
        this.check = check;
        this.api = api;
    }

    // Generic, so that generated code can take the result for the interface that the bean is declared with.
    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
    static <T> T of(HealthCheck check, ConfigurableBeanFactory beanFactory) {
        HealthApi api = Objects.requireNonNull(HealthApi.find(beanFactory.getBeanClassLoader()));
        return (T) Proxy.newProxyInstance(
                api.indicator().getClassLoader(), new Class<?>[] {api.indicator()}, new Indicator(check, api));
    }

    @Override
    public Object invoke(Object proxy, Method method, Object[] arguments) throws Throwable {
        if (method.isDefault()) {
            return InvocationHandler.invokeDefault(proxy, method, arguments);
        }
        return switch (method.getName()) {
            case "equals" -> proxy == arguments[0];
            case "hashCode" -> System.identityHashCode(proxy);
            case "toString" -> "The health indicator of " + check.getClass().getSimpleName();
            default -> {
                HealthCheck.Verdict verdict = check.check();
                yield api.health(verdict.up(), verdict.details());
            }
        };
    }
}

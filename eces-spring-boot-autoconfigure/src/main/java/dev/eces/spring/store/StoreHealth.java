package dev.eces.spring.store;

import dev.eces.spring.internal.StoreProbe;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.springframework.beans.factory.config.ConfigurableBeanFactory;

/** The health indicator: down exactly while the store refuses changes. It never asks the database. */
final class StoreHealth implements InvocationHandler {
    private final StoreProbe store;
    private final HealthApi api;

    private StoreHealth(StoreProbe store, HealthApi api) {
        this.store = store;
        this.api = api;
    }

    // Generic, so that generated code can take the result for the interface that the bean is declared with.
    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
    static <T> T indicator(StoreProbe store, ConfigurableBeanFactory beanFactory) {
        HealthApi api = Objects.requireNonNull(HealthApi.find(beanFactory.getBeanClassLoader()));
        return (T) Proxy.newProxyInstance(
                api.indicator().getClassLoader(), new Class<?>[] {api.indicator()}, new StoreHealth(store, api));
    }

    @Override
    public Object invoke(Object proxy, Method method, Object[] arguments) throws Throwable {
        if (method.isDefault()) {
            return InvocationHandler.invokeDefault(proxy, method, arguments);
        }
        return switch (method.getName()) {
            case "equals" -> proxy == arguments[0];
            case "hashCode" -> System.identityHashCode(proxy);
            case "toString" -> "The health indicator of the ECES store";
            default -> health();
        };
    }

    private Object health() {
        StoreProbe.Reading now = store.read();
        Map<String, Object> details = new LinkedHashMap<>();
        details.put("world", now.world());
        details.put("location", now.location());
        details.put("state", now.state().name().toLowerCase(Locale.ROOT));
        details.put("backlog", now.backlog());
        if (now.problem() != null) {
            details.put("problem", now.problem());
        }
        return api.health(now.state().isAccepting(), details);
    }
}

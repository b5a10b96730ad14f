package dev.eces.spring.internal.calls;

import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.util.ClassUtils;

/** Finds the per-world bean that a type stands for, and checks each type when it is first asked for. Thread-safe. */
final class Targets {
    private final Map<Class<?>, List<String>> beansByType = new HashMap<>();

    /** All that a call can name, so that no class is ever loaded for one. */
    private final Map<String, Class<?>> typesByName = new TreeMap<>();

    private final Set<String> primaryBeans;
    private final ConfigurableListableBeanFactory application;
    private final Map<Class<?>, Target> checked = new ConcurrentHashMap<>();
    private final Map<String, Target> checkedByName = new ConcurrentHashMap<>();

    Targets(Map<String, Class<?>> beanTypes, Set<String> primaryBeans, ConfigurableListableBeanFactory application) {
        this.primaryBeans = Set.copyOf(primaryBeans);
        this.application = application;
        new TreeMap<>(beanTypes).forEach((bean, beanType) -> {
            for (Class<?> type : lineage(ClassUtils.getUserClass(beanType))) {
                beansByType.computeIfAbsent(type, first -> new ArrayList<>()).add(bean);
                typesByName.put(type.getName(), type);
            }
        });
    }

    /** Returns every type that a per-world bean has, be it callable or not. */
    Collection<Class<?>> types() {
        return typesByName.values();
    }

    Target of(Class<?> type) {
        Target known = checked.get(type);
        if (known != null) {
            return known;
        }
        // Not computeIfAbsent, since the check initializes the user's classes, which may ask for a proxy themselves.
        Target target = new Target(type, beanOf(type));
        known = checked.putIfAbsent(type, target);
        return known == null ? target : known;
    }

    Target named(String name) {
        Target target = checkedByName.get(name);
        if (target == null) {
            Class<?> type = typesByName.get(name);
            if (type == null) {
                throw new UncallableException(
                        "It has no per-world bean of the type " + name + ". " + Target.OTHER_VERSION);
            }
            target = of(type);
            checkedByName.put(name, target);
        }
        return target;
    }

    private String beanOf(Class<?> type) {
        List<String> beans = beansByType.getOrDefault(type, List.of());
        if (beans.isEmpty()) {
            throw Target.refusal(type, whyNone(type));
        }
        List<String> chosen = beans.size() == 1
                ? beans
                : beans.stream().filter(primaryBeans::contains).toList();
        if (chosen.size() != 1) {
            throw Target.refusal(
                    type,
                    "the per-world beans " + String.join(", ", beans)
                            + " all have that type. Ask for a type that only one has, or mark exactly one as @Primary.");
        }
        return chosen.get(0);
    }

    private String whyNone(Class<?> type) {
        String[] others = BeanFactoryUtils.beanNamesForTypeIncludingAncestors(application, type, true, false);
        return others.length > 0
                ? "the bean " + others[0]
                        + " belongs to the whole application. To have one in each world, add @PerWorld"
                        + " to its class or its @Bean method."
                : "no per-world bean has that type. Make it a bean with @PerWorld, and let a @Bean method declare"
                        + " this type as its result.";
    }

    static Set<Class<?>> lineage(@Nullable Class<?> type) {
        Set<Class<?>> all = new LinkedHashSet<>();
        if (type != null) {
            if (!Proxy.isProxyClass(type)) {
                all.add(type);
                all.addAll(lineage(type.getSuperclass()));
            }
            for (Class<?> implemented : type.getInterfaces()) {
                all.addAll(lineage(implemented));
            }
        }
        return all;
    }
}

package dev.eces.spring.scope;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;

/**
 * Runs {@link Tenancy} each time that more is known, since a {@code @Bean} method may hide its bean's class: on the
 * definitions, when the singletons are made, and when a per-world bean first gets one.
 */
final class TenancyChecks {
    private final DefaultListableBeanFactory application;
    private final Set<String> perWorld;

    /** Each bean of the application that is needed, with a per-world bean that needs it. Used only at start-up. */
    private final Map<String, String> declared = new LinkedHashMap<>();

    private final Set<String> clearedInUse = ConcurrentHashMap.newKeySet();

    TenancyChecks(DefaultListableBeanFactory application, Set<String> perWorld) {
        this.application = application;
        this.perWorld = perWorld;
    }

    void declare(String perWorldBean, String dependency) {
        declared.putIfAbsent(dependency, perWorldBean);
    }

    void checkDeclared() {
        if (!declared.isEmpty()) {
            check(declared);
        }
    }

    /** Returns what checks each of a world's beans between its injection and its life-cycle methods. */
    BeanPostProcessor guardOf(DefaultListableBeanFactory world) {
        return new BeanPostProcessor() {
            @Override
            public Object postProcessBeforeInitialization(Object bean, String name) {
                if (perWorld.contains(name)) {
                    for (String need : world.getDependenciesForBean(name)) {
                        if (!clearedInUse.contains(need)
                                && !world.containsLocalBean(need)
                                && application.containsBean(need)) {
                            check(Map.of(need, name));
                            clearedInUse.add(need);
                        }
                    }
                }
                return bean;
            }
        };
    }

    private void check(Map<String, String> dependents) {
        try (Tenancy tenancy = new Tenancy(application, perWorld)) {
            dependents.forEach((dependency, bean) -> tenancy.check(bean, dependency));
        }
    }
}

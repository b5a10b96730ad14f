package dev.eces.spring.systems;

import dev.eces.core.RootSystem;
import dev.eces.core.engine.Engine;
import dev.eces.core.engine.EntitySystem;
import dev.eces.spring.internal.WiringException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.beans.factory.FactoryBean;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.util.ClassUtils;

/** A context has one instance of each system class. */
final class OneInstanceRule {
    // Kept on the bean definition, which is all that is left of a bean when a failed start-up is analysed.
    private static final String SYSTEM_CLASS = OneInstanceRule.class.getName() + ".systemClass";

    private final ConfigurableListableBeanFactory beanFactory;

    OneInstanceRule(ConfigurableListableBeanFactory beanFactory) {
        this.beanFactory = beanFactory;
    }

    static boolean isSystem(Class<?> type) {
        return RootSystem.class.isAssignableFrom(type) || EntitySystem.class.isAssignableFrom(type);
    }

    /** Returns the beans whose declared or actual type is a system. */
    static List<String> systemBeanNames(ConfigurableListableBeanFactory beanFactory, boolean askFactoryBeans) {
        return Stream.of(RootSystem.class, EntitySystem.class)
                .flatMap(type -> Arrays.stream(beanFactory.getBeanNamesForType(type, true, askFactoryBeans)))
                .toList();
    }

    /** Refuses what the definitions give away, before any system is constructed. */
    void checkDefinitions() {
        Map<Class<?>, List<String>> namesByClass = new LinkedHashMap<>();
        for (String name : systemBeanNames(beanFactory, false)) {
            Class<?> type = beanFactory.getType(name, false);
            if (type != null && beanFactory.containsBeanDefinition(name)) {
                checkScope(name, type);
                if (constructsExactly(name, type)) {
                    namesByClass.computeIfAbsent(type, key -> new ArrayList<>()).add(name);
                }
            }
        }
        namesByClass.forEach((type, names) -> {
            if (names.size() > 1) {
                throw duplicate(type, names);
            }
        });
    }

    void checkScope(String name, Class<?> type) {
        if (!beanFactory.containsBeanDefinition(name)) {
            return;
        }
        BeanDefinition definition = beanFactory.getMergedBeanDefinition(name);
        if (!definition.isSingleton()) {
            throw noSingleton(name, type, "has the scope '" + definition.getScope() + "'", "Remove the scope.");
        }
    }

    void checkFactory(String name, FactoryBean<?> factory, Class<?> product) {
        if (!factory.isSingleton()) {
            throw noSingleton(
                    name,
                    product,
                    "is a FactoryBean that makes a new one each time",
                    "Return true from its isSingleton.");
        }
    }

    /** Refuses an entity system that would push another context's out of the engine. */
    void checkVacancy(String name, Object system, Engine engine) {
        if (system instanceof EntitySystem own) {
            EntitySystem present = engine.getSystem(own.getClass());
            if (present != null && present != own) {
                throw duplicate(own.getClass(), List.of(name));
            }
        }
    }

    void remember(String name, Class<?> type) {
        if (beanFactory.containsBeanDefinition(name)) {
            beanFactory.getBeanDefinition(name).setAttribute(SYSTEM_CLASS, type);
        }
    }

    /** Returns the beans that turned out to be of this class. */
    List<String> remembered(Class<?> type) {
        return Arrays.stream(beanFactory.getBeanDefinitionNames())
                .filter(name -> type.equals(beanFactory.getBeanDefinition(name).getAttribute(SYSTEM_CLASS)))
                .toList();
    }

    WiringException duplicate(Class<?> type, List<String> names) {
        String beans = names.stream()
                .map(name -> "\t- " + BeanOrigin.describe(beanFactory, name))
                .collect(Collectors.joining(System.lineSeparator()));
        String elsewhere = beanFactory.getParentBeanFactory() == null ? "" : ", or in a context that shares the world";
        String other = names.size() < 2
                ? "%n\t- an instance that was constructed outside a bean definition%s".formatted(elsewhere)
                : "";
        return new WiringException(
                "A system class has one instance, but %s has more:%n%s%s"
                        .formatted(ClassUtils.getUserClass(type).getName(), beans, other),
                "Keep one of them and inject it where it is needed. A class with @Component needs no @Bean method. "
                        + "If you need both, give each a subclass of its own.");
    }

    private WiringException noSingleton(String name, Class<?> type, String reason, String remedy) {
        return new WiringException(
                "The system " + ClassUtils.getUserClass(type).getName() + " must be a singleton, but its bean "
                        + BeanOrigin.describe(beanFactory, name) + " " + reason + ".",
                remedy + " Keep state that differs between uses in components.");
    }

    // A factory method or a supplier may return a subclass of what it declares, which is another system.
    private boolean constructsExactly(String name, Class<?> type) {
        return beanFactory.getMergedBeanDefinition(name) instanceof RootBeanDefinition definition
                && definition.getFactoryMethodName() == null
                && definition.getInstanceSupplier() == null
                && type.getName().equals(definition.getBeanClassName());
    }
}

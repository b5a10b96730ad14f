package dev.eces.spring.systems;

import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.RootBeanDefinition;

/** Tells where a bean was defined. */
final class BeanOrigin {
    private BeanOrigin() {}

    static String describe(ConfigurableListableBeanFactory beanFactory, String name) {
        return "'" + name + "' (" + place(beanFactory, name) + ")";
    }

    private static @Nullable Method factoryMethod(ConfigurableListableBeanFactory beanFactory, String name) {
        return beanFactory.containsBeanDefinition(name)
                        && beanFactory.getMergedBeanDefinition(name) instanceof RootBeanDefinition definition
                ? definition.getResolvedFactoryMethod()
                : null;
    }

    private static String place(ConfigurableListableBeanFactory beanFactory, String name) {
        if (!beanFactory.containsBeanDefinition(name)) {
            return "registered as an instance";
        }
        Method method = factoryMethod(beanFactory, name);
        if (method != null) {
            return "defined by the method " + method.getDeclaringClass().getName() + "." + method.getName();
        }
        BeanDefinition definition = beanFactory.getBeanDefinition(name);
        String resource = definition.getResourceDescription();
        return resource != null
                ? "defined in " + resource
                : "registered by its class, " + definition.getBeanClassName();
    }
}

package dev.eces.spring.scope;

import dev.eces.spring.internal.WiringException;
import dev.eces.spring.worlds.PerWorld;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanCreationException;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.ObjectFactory;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.config.Scope;

/**
 * What the application's own bean factory answers when it is asked for a per-world bean by name. It has none to give,
 * unless one {@code @Bean} method calls another while a world makes its beans.
 */
final class WorldScope implements Scope, BeanFactoryPostProcessor {
    static final String NAME = "eces-world";

    @Override
    public void postProcessBeanFactory(ConfigurableListableBeanFactory application) {
        application.registerScope(NAME, this);
        perWorldNames(application)
                .forEach(name -> application.getBeanDefinition(name).setScope(NAME));
    }

    /** Spring's scopes pass over an annotation on the class that a {@code @Bean} method returns, or on a superclass. */
    static List<String> perWorldNames(ConfigurableListableBeanFactory application) {
        return Arrays.stream(application.getBeanDefinitionNames())
                .filter(name -> {
                    BeanDefinition definition = application.getBeanDefinition(name);
                    return !definition.isAbstract()
                            && (NAME.equals(definition.getScope()) || isAnnotated(application, name));
                })
                .toList();
    }

    private static boolean isAnnotated(ConfigurableListableBeanFactory application, String name) {
        try {
            return application.findAnnotationOnBean(name, PerWorld.class, false) != null;
        } catch (RuntimeException | LinkageError typeUnknownSoEarly) {
            // Spring will say so if the bean is ever made.
            return false;
        }
    }

    @Override
    public Object get(String name, ObjectFactory<?> unused) {
        BeanFactory world = WorldBeanFactory.makingABean();
        if (world != null) {
            return world.getBean(name);
        }
        // Spring takes an IllegalStateException from here for a scope that is not active, and may pass over it.
        throw new BeanCreationException(
                name,
                "It is a per-world bean",
                new WiringException(
                        "The per-world bean '" + name + "' was asked for outside any named world.",
                        SingletonRule.WAY_OUT));
    }

    @Override
    public @Nullable Object remove(String name) {
        return null;
    }

    @Override
    public void registerDestructionCallback(String name, Runnable callback) {
        // No bean is ever made in this scope.
    }

    @Override
    public @Nullable Object resolveContextualObject(String key) {
        return null;
    }

    @Override
    public @Nullable String getConversationId() {
        return null;
    }
}

package dev.eces.spring.scope;

import dev.eces.core.engine.EntitySystem;
import dev.eces.spring.internal.WiringException;
import dev.eces.spring.internal.worlds.OfOneContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.BeanFactoryAware;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.boot.ApplicationRunner;
import org.springframework.boot.CommandLineRunner;
import org.springframework.core.PriorityOrdered;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.stereotype.Controller;

/**
 * The definitions of the per-world beans, taken out of the application's bean factory. Left there, they would be found
 * by type and registered as event listeners. Immutable once made.
 *
 * <p>It is a post-processor only for the moment at which Spring makes those: the definitions are final, no ordinary bean
 * exists yet, and ahead-of-time processing, which needs the definitions, never gets this far.
 */
final class PerWorldBeans implements BeanPostProcessor, BeanFactoryAware, PriorityOrdered, OfOneContext {
    private final Map<String, Template> templates = new LinkedHashMap<>();

    private record Template(RootBeanDefinition definition, Class<?> type, List<String> aliases) {}

    /** The type under which the application's bean factory lists a per-world bean. */
    private interface InEachWorld {}

    @Override
    public void setBeanFactory(BeanFactory beanFactory) {
        DefaultListableBeanFactory application = (DefaultListableBeanFactory) beanFactory;
        for (String name : application.getBeanDefinitionNames()) {
            if (WorldScope.NAME.equals(application.getBeanDefinition(name).getScope())) {
                templates.put(name, templateOf(application, name));
            }
        }
        if (templates.isEmpty()) {
            return;
        }
        if (!application.containsBeanDefinition(NodeConfiguration.CONTEXTS)) {
            throw new WiringException(
                    "The per-world beans " + templates.keySet() + " are in a context that shares its parent's worlds.",
                    "Declare them in the parent context.");
        }
        templates.forEach((name, template) -> {
            application.removeBeanDefinition(name);
            application.registerBeanDefinition(name, standIn(template.definition()));
        });
        new SingletonRule(application, this).check();
    }

    private static Template templateOf(DefaultListableBeanFactory application, String name) {
        Class<?> type = Objects.requireNonNullElse(application.getType(name, false), Object.class);
        if (WorldParts.isMadeByTheLibrary(type)) {
            throw new WiringException(
                    "The bean '" + name + "' is a per-world " + type.getSimpleName()
                            + ", but each world has one already.",
                    "Remove the bean. The settings under eces apply to every world.");
        }
        if (ApplicationRunner.class.isAssignableFrom(type)
                || CommandLineRunner.class.isAssignableFrom(type)
                || AnnotatedElementUtils.hasAnnotation(type, Controller.class)) {
            throw new WiringException(
                    "The per-world bean '" + name + "' would never be called, since Spring looks for web controllers"
                            + " and runners only among the application's own beans.",
                    "Remove @PerWorld from it. Move what needs a world into a per-world bean, and call that with"
                            + " worlds.in(name, type).");
        }
        RootBeanDefinition definition =
                ((RootBeanDefinition) application.getMergedBeanDefinition(name)).cloneBeanDefinition();
        definition.setScope(BeanDefinition.SCOPE_SINGLETON);
        return new Template(definition, type, List.of(application.getAliases(name)));
    }

    // Shared post-processors look a bean up by name, for instance for the annotations of its @Bean method.
    private static RootBeanDefinition standIn(RootBeanDefinition original) {
        RootBeanDefinition standIn = new RootBeanDefinition(InEachWorld.class);
        standIn.setTargetType(InEachWorld.class);
        standIn.setScope(WorldScope.NAME);
        standIn.setSynthetic(true);
        standIn.setAutowireCandidate(false);
        standIn.setResolvedFactoryMethod(original.getResolvedFactoryMethod());
        standIn.setResourceDescription(original.getResourceDescription());
        return standIn;
    }

    void copyTo(DefaultListableBeanFactory world) {
        templates.forEach((name, template) -> {
            world.registerBeanDefinition(name, template.definition().cloneBeanDefinition());
            template.aliases().forEach(alias -> world.registerAlias(name, alias));
        });
    }

    Set<String> names() {
        return templates.keySet();
    }

    Map<String, Class<?>> types() {
        Map<String, Class<?>> types = new LinkedHashMap<>();
        templates.forEach((name, template) -> types.put(name, template.type()));
        return types;
    }

    Set<String> primaries() {
        return templates.entrySet().stream()
                .filter(entry -> entry.getValue().definition().isPrimary())
                .map(Map.Entry::getKey)
                .collect(Collectors.toSet());
    }

    /** Returns whether a bean may be of a subclass of its declared type. */
    boolean mayHideAClass() {
        return templates.values().stream()
                .anyMatch(template -> template.definition().getFactoryMethodName() != null);
    }

    boolean hasEntitySystem() {
        return types().values().stream().anyMatch(EntitySystem.class::isAssignableFrom);
    }

    @Override
    public int getOrder() {
        return LOWEST_PRECEDENCE;
    }
}

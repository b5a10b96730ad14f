package dev.eces.spring.scope;

import dev.eces.core.Mapper;
import dev.eces.core.RootSystem;
import dev.eces.core.engine.ComponentMapper;
import dev.eces.core.engine.EntitySystem;
import dev.eces.spring.internal.WiringException;
import java.util.List;
import java.util.Set;
import org.springframework.beans.BeansException;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.context.annotation.ContextAnnotationAutowireCandidateResolver;

/** No bean of the application's context injects what only a named world has. Checked before any of them is made. */
final class SingletonRule {
    static final String WAY_OUT = "Add @PerWorld to the bean that needs it. Or inject Worlds there, and call it with"
            + " worlds.in(name, type).";

    /** Who asks for these means those of the context's own world. */
    private static final Set<Class<?>> OF_THE_OWN_WORLD =
            Set.of(Object.class, Mapper.class, ComponentMapper.class, RootSystem.class, EntitySystem.class);

    private final DefaultListableBeanFactory application;
    private final PerWorldBeans perWorld;
    private final DefaultListableBeanFactory world;

    SingletonRule(DefaultListableBeanFactory application, PerWorldBeans perWorld) {
        this.application = application;
        this.perWorld = perWorld;
        this.world = new DefaultListableBeanFactory(application);
        world.setBeanClassLoader(application.getBeanClassLoader());
        world.setAutowireCandidateResolver(new ContextAnnotationAutowireCandidateResolver());
        perWorld.copyTo(world);
    }

    void check() {
        for (String name : application.getBeanDefinitionNames()) {
            BeanDefinition definition = application.getBeanDefinition(name);
            if (definition.isAbstract() || perWorld.names().contains(name)) {
                continue;
            }
            String owner = definition.getFactoryBeanName();
            if (owner != null && perWorld.names().contains(owner)) {
                throw new WiringException(
                        "The bean '" + name + "' is made by the per-world bean '" + owner + "', but is not per-world.",
                        "Add @PerWorld to its @Bean method, or make that method static.");
            }
            pointsOf(name).forEach(point -> check(name, point));
        }
    }

    private List<InjectionPoint> pointsOf(String name) {
        try {
            return InjectionPoint.of(application, name);
        } catch (BeansException | IllegalStateException | LinkageError unreadable) {
            // Spring reports that itself if the bean is ever made.
            return List.of();
        }
    }

    private void check(String name, InjectionPoint point) {
        Class<?> wanted = point.wanted().toClass();
        if (OF_THE_OWN_WORLD.contains(wanted)
                || point.value() != null
                || world.getBeanNamesForType(wanted, true, false).length == 0) {
            return;
        }
        List<String> candidates = point.candidatesIn(world);
        List<String> inWorlds =
                candidates.stream().filter(perWorld.names()::contains).toList();
        if (!inWorlds.isEmpty() && (point.takesMany() || inWorlds.size() == candidates.size())) {
            throw new WiringException(
                    "The bean '" + name + "' has one instance for all worlds, but injects the per-world bean '"
                            + inWorlds.get(0) + "' through " + point + ".",
                    WAY_OUT);
        }
    }
}

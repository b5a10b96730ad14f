package dev.eces.spring.scope;

import dev.eces.core.Mapper;
import dev.eces.spring.internal.WiringException;
import dev.eces.spring.worlds.SharedWorld;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.aop.scope.ScopedProxyUtils;
import org.springframework.beans.BeansException;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;

/** Tenants do not mix: no per-world bean reaches the context's own world, but through a {@link SharedWorld} bean. */
final class Tenancy implements AutoCloseable {
    private static final String LIBRARY = "eces";

    /** Behind every object mapper, and so behind every HTTP client. */
    private static final String JACKSON_MODULES = "dev.eces.spring.jackson.Jackson";

    private final DefaultListableBeanFactory application;
    private final Rehearsal rehearsal;
    private final Set<String> cleared;

    Tenancy(DefaultListableBeanFactory application, Set<String> perWorld) {
        this.application = application;
        this.rehearsal = new Rehearsal(application);
        this.cleared = new HashSet<>(perWorld);
    }

    /** Follows the dependency of a per-world bean on a bean of the application. */
    void check(String perWorldBean, String dependency) {
        follow(dependency, new ArrayList<>(List.of(perWorldBean)));
    }

    private void follow(String reference, List<String> chain) {
        String name = BeanFactoryUtils.transformedBeanName(reference);
        if (!cleared.add(name) || application.findAnnotationOnBean(name, SharedWorld.class, false) != null) {
            return;
        }
        chain.add(name);
        Class<?> type = application.getType(name, false);
        if (type != null && WorldParts.belongsToAWorld(type)) {
            throw mixed(
                    chain,
                    "the " + type.getSimpleName() + " of the context's own world",
                    WorldParts.isMadeByTheLibrary(type));
        }
        DefaultListableBeanFactory home = homeOf(name);
        if (home.containsBeanDefinition(name) && !isTheLibrarys(name, home.getBeanDefinition(name))) {
            followNeeds(home, name, chain);
        }
        chain.remove(chain.size() - 1);
    }

    private void followNeeds(DefaultListableBeanFactory home, String name, List<String> chain) {
        List<InjectionPoint> points;
        try {
            points = InjectionPoint.of(home, name);
        } catch (BeansException | LinkageError unreadable) {
            return;
        }
        rehearsal.needsOf(home, name, false).forEach(need -> follow(need.bean(), chain));
        for (InjectionPoint point : points) {
            if (point.wanted().toClass() == Mapper.class
                    && point.candidatesIn(application).isEmpty()) {
                throw mixed(chain, "which injects a mapper of the context's own world through " + point, false);
            }
        }
        // What no definition shows: the beans that it got when it was made, and the one behind a scoped proxy.
        Stream.concat(Stream.of(home.getDependenciesForBean(name)), Stream.of(ScopedProxyUtils.getTargetBeanName(name)))
                .filter(home::containsBean)
                .forEach(need -> follow(need, chain));
    }

    private DefaultListableBeanFactory homeOf(String name) {
        DefaultListableBeanFactory home = application;
        while (!home.containsLocalBean(name)
                && home.getParentBeanFactory() instanceof DefaultListableBeanFactory parent) {
            home = parent;
        }
        return home;
    }

    // Such as the meters, which a registry may bind. They keep no tenant's data.
    private static boolean isTheLibrarys(String name, BeanDefinition definition) {
        return name.startsWith(JACKSON_MODULES)
                || (name.startsWith(LIBRARY)
                        && String.valueOf(definition.getResourceDescription())
                                .replace('/', '.')
                                .contains("dev.eces.spring."));
    }

    private static WiringException mixed(List<String> chain, String end, boolean endsInTheLibrary) {
        int culprit = chain.size() - (endsInTheLibrary ? 2 : 1);
        return new WiringException(
                "The per-world bean '" + chain.get(0) + "' depends on the context's own world, in which the data of all"
                        + " named worlds would mix: " + String.join(" -> ", chain) + ", " + end + ".",
                culprit == 0
                        ? "Inject it by type, without a qualifier, to get that of the bean's own world."
                        : "Add @PerWorld to the bean '" + chain.get(culprit)
                                + "' and to those before it. If it uses the"
                                + " context's own world on purpose, add @SharedWorld to it instead.");
    }

    @Override
    public void close() {
        rehearsal.close();
    }
}

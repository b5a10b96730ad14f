package dev.eces.spring.scope;

import dev.eces.core.Controller;
import dev.eces.core.Mapper;
import dev.eces.spring.internal.WiringException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.NoSuchBeanDefinitionException;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.context.annotation.ContextAnnotationAutowireCandidateResolver;
import org.springframework.core.ResolvableType;

/** A bean factory that chooses dependencies by Spring's own rules, but makes no bean: it answers null for each. */
final class Rehearsal extends DefaultListableBeanFactory implements AutoCloseable {
    private static final long serialVersionUID = 1L;

    /** Mappers are made as they are injected, which also checks their component types. */
    private final transient Controller scratch = Controller.builder().build();

    /** A bean that another needs, and how early. */
    record Need(String bean, boolean beforeItExists, boolean deferred, boolean amongMany) {}

    Rehearsal(BeanFactory parent) {
        super(parent);
        setAutowireCandidateResolver(new ContextAnnotationAutowireCandidateResolver());
    }

    /** Returns what a bean that is defined in the given factory needs. Throws what its injection would throw. */
    List<Need> needsOf(DefaultListableBeanFactory home, String name, boolean mustResolve) {
        List<Need> needs = new ArrayList<>();
        RootBeanDefinition definition = (RootBeanDefinition) home.getMergedBeanDefinition(name);
        List<String> named = new ArrayList<>();
        if (definition.getFactoryBeanName() != null) {
            named.add(definition.getFactoryBeanName());
        }
        if (definition.getDependsOn() != null) {
            named.addAll(List.of(definition.getDependsOn()));
        }
        for (String bean : named) {
            if (containsBean(bean)) {
                needs.add(new Need(canonicalName(bean), true, false, false));
            } else if (mustResolve) {
                throw new NoSuchBeanDefinitionException(bean);
            }
        }
        for (InjectionPoint point : InjectionPoint.of(home, name)) {
            try {
                resolve(name, point)
                        .forEach(bean ->
                                needs.add(new Need(bean, point.isOfTheMaker(), point.isDeferred(), point.takesMany())));
            } catch (RuntimeException failure) {
                if (mustResolve) {
                    throw unresolved(name, point, failure);
                }
            }
        }
        return needs;
    }

    private static WiringException unresolved(String name, InjectionPoint point, RuntimeException failure) {
        if (failure instanceof WiringException explained) {
            return explained;
        }
        return new WiringException(
                "The per-world bean '" + name + "' could never be made: Spring cannot inject " + point + ". "
                        + failure.getMessage(),
                "Declare what it needs, choose one with @Qualifier or @Primary, or set the missing property. A world's"
                        + " beans have no request or session.",
                failure);
    }

    private List<String> resolve(String name, InjectionPoint point) {
        String value = point.value();
        if (value != null) {
            String resolved = resolveEmbeddedValue(value);
            // An expression may read beans, and there are none.
            if (resolved != null && resolved.contains("#{")) {
                return List.of();
            }
        } else if (!point.resourceName().isEmpty() && containsBean(point.resourceName())) {
            return List.of(point.resourceName());
        } else if (point.isDeferred() || point.takesMany() || point.isOptional()) {
            List<String> candidates = point.candidatesIn(this);
            if (point.wanted().toClass() == Mapper.class
                    && !point.takesMany()
                    && !getAutowireCandidateResolver().hasQualifier(point.descriptor())
                    && containsBeanDefinition(WorldContexts.CONTROLLER)) {
                // A world makes its own mapper rather than take the application's.
                return candidates.stream().filter(this::containsLocalBean).toList();
            }
            List<String> primary = candidates.stream()
                    .filter(bean -> containsBeanDefinition(bean)
                            && getBeanDefinition(bean).isPrimary())
                    .toList();
            if (!candidates.isEmpty() || !point.takesMany() || point.isDeferred() || point.isOfTheMaker()) {
                return primary.isEmpty() || point.takesMany() ? candidates : primary;
            }
        }
        Set<String> found = new LinkedHashSet<>();
        resolveDependency(point.descriptor(), name, found, null);
        return found.stream().filter(this::containsBean).toList();
    }

    @Override
    @SuppressWarnings({"unchecked", "NullAway"})
    protected <T> T doGetBean(
            String name, @Nullable Class<T> type, @Nullable Object @Nullable [] arguments, boolean typeCheckOnly) {
        return name.equals(WorldContexts.CONTROLLER) ? (T) scratch : null;
    }

    @Override
    protected ResolvableType getTypeForFactoryBean(String name, RootBeanDefinition definition, boolean mayMakeIt) {
        return super.getTypeForFactoryBean(name, definition, false);
    }

    @Override
    public void close() {
        scratch.close();
    }
}

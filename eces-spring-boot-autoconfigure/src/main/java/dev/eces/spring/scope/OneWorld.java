package dev.eces.spring.scope;

import dev.eces.core.Mapper;
import dev.eces.spring.worlds.WorldName;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactoryInitializer;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.context.annotation.ScannedGenericBeanDefinition;
import org.springframework.core.PriorityOrdered;

/** Makes per-world beans singletons of the context's one world, and still checks that tenants would not mix. */
final class OneWorld
        implements BeanFactoryPostProcessor,
                BeanFactoryInitializer<ConfigurableListableBeanFactory>,
                SmartInitializingSingleton,
                PriorityOrdered {
    private List<String> perWorld = List.of();
    private @Nullable TenancyChecks tenancy;

    @Override
    public void postProcessBeanFactory(ConfigurableListableBeanFactory factory) {
        perWorld = WorldScope.perWorldNames(factory);
        for (String name : perWorld) {
            BeanDefinition definition = factory.getBeanDefinition(name);
            definition.setScope(BeanDefinition.SCOPE_SINGLETON);
            // A test that does not use it need not supply its collaborators. Systems are made in any case.
            if (definition instanceof ScannedGenericBeanDefinition) {
                definition.setLazyInit(true);
            }
        }
        if (!perWorld.isEmpty()) {
            factory.clearMetadataCache();
            if (factory.getBeanNamesForType(WorldName.class, true, false).length == 0) {
                factory.registerSingleton("ecesWorldName", new WorldName("test"));
            }
        }
    }

    @Override
    public void initialize(ConfigurableListableBeanFactory beanFactory) {
        DefaultListableBeanFactory factory = (DefaultListableBeanFactory) beanFactory;
        if (perWorld.isEmpty()) {
            return;
        }
        TenancyChecks checks = new TenancyChecks(factory, Set.copyOf(perWorld));
        try (Rehearsal rehearsal = new Rehearsal(factory)) {
            for (String name : perWorld) {
                // A mock has taken the place of one that exists this early.
                if (factory.containsBeanDefinition(name) && !factory.containsSingleton(name)) {
                    rehearsal.needsOf(factory, name, false).stream()
                            .map(Rehearsal.Need::bean)
                            .filter(need -> !isGivenToEachWorld(factory.getType(need, false)))
                            .forEach(need -> checks.declare(name, need));
                    CacheRule.check(
                            factory, name, Objects.requireNonNullElse(factory.getType(name, false), Object.class));
                }
            }
        }
        checks.checkDeclared();
        tenancy = checks;
    }

    @Override
    public void afterSingletonsInstantiated() {
        if (tenancy != null) {
            tenancy.checkDeclared();
        }
    }

    private static boolean isGivenToEachWorld(@Nullable Class<?> type) {
        return type != null && (WorldParts.isMadeByTheLibrary(type) || type == Mapper.class);
    }

    // Before a test's mocks are put in, which replace only singletons.
    @Override
    public int getOrder() {
        return LOWEST_PRECEDENCE;
    }
}

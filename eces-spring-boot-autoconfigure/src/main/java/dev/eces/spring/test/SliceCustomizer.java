package dev.eces.spring.test;

import dev.eces.core.RootSystem;
import dev.eces.core.engine.EntitySystem;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.test.context.ContextConfigurationAttributes;
import org.springframework.test.context.ContextCustomizer;
import org.springframework.test.context.ContextCustomizerFactory;
import org.springframework.test.context.MergedContextConfiguration;
import org.springframework.test.context.TestContextAnnotationUtils;

/**
 * Narrows the component scan. Boot's annotation for this differs between its versions, and each ignores the other's. As
 * a record, this is also the slice's part of the key under which a context is cached.
 */
record SliceCustomizer(Set<Class<?>> systems) implements ContextCustomizer {
    static final Set<Class<?>> ALL_SYSTEMS = Set.of(RootSystem.class, EntitySystem.class);

    SliceCustomizer {
        for (Class<?> type : systems) {
            if (ALL_SYSTEMS.stream().noneMatch(base -> base.isAssignableFrom(type))) {
                throw new IllegalArgumentException("@EcesTest(systems = …) lists " + type.getName()
                        + ", which extends neither RootSystem nor EntitySystem. Add other beans with @Import.");
            }
        }
    }

    @Override
    public void customizeContext(ConfigurableApplicationContext context, MergedContextConfiguration configuration) {
        context.getBeanFactory()
                .registerSingleton(
                        SliceFilter.class.getName(), new SliceFilter(systems.isEmpty() ? ALL_SYSTEMS : systems));
        context.addBeanFactoryPostProcessor(this::addSystemsThatTheScanMissed);
    }

    private void addSystemsThatTheScanMissed(ConfigurableListableBeanFactory beanFactory) {
        for (Class<?> type : systems) {
            if (beanFactory.getBeanNamesForType(type, true, false).length == 0) {
                ((BeanDefinitionRegistry) beanFactory)
                        .registerBeanDefinition(type.getName(), new RootBeanDefinition(type));
            }
        }
    }

    static final class Factory implements ContextCustomizerFactory {
        @Override
        public @Nullable ContextCustomizer createContextCustomizer(
                Class<?> testClass, List<ContextConfigurationAttributes> attributes) {
            EcesTest slice = TestContextAnnotationUtils.findMergedAnnotation(testClass, EcesTest.class);
            return slice == null ? null : new SliceCustomizer(Set.copyOf(List.of(slice.systems())));
        }
    }
}

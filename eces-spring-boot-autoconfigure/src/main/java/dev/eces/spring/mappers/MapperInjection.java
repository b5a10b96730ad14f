package dev.eces.spring.mappers;

import dev.eces.spring.internal.worlds.NewWorld;
import dev.eces.spring.internal.worlds.WorldFitting;
import org.springframework.beans.factory.BeanFactoryInitializer;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.core.PriorityOrdered;

/** Lets {@code Mapper<X>} and {@code ComponentMapper<X>} be injected with no bean declared. */
final class MapperInjection
        implements BeanFactoryPostProcessor,
                BeanFactoryInitializer<ConfigurableListableBeanFactory>,
                PriorityOrdered,
                WorldFitting {

    @Override
    public void postProcessBeanFactory(ConfigurableListableBeanFactory beanFactory) {
        DefaultListableBeanFactory factory = (DefaultListableBeanFactory) beanFactory;
        if (!(factory.getAutowireCandidateResolver() instanceof MapperResolver)) {
            factory.setAutowireCandidateResolver(
                    new MapperResolver(factory, factory.getAutowireCandidateResolver(), true));
        }
    }

    // A later post-processor may have set a resolver of its own.
    @Override
    public void initialize(ConfigurableListableBeanFactory beanFactory) {
        postProcessBeanFactory(beanFactory);
    }

    @Override
    public void fit(NewWorld world) {
        DefaultListableBeanFactory factory = world.beanFactory();
        factory.setAutowireCandidateResolver(
                new MapperResolver(factory, factory.getAutowireCandidateResolver(), false));
    }

    // Early, since other post-processors may make beans.
    @Override
    public int getOrder() {
        return LOWEST_PRECEDENCE;
    }
}

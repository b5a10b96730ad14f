package dev.eces.spring.mappers;

import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;

/** Lets {@code Mapper<X>} and {@code ComponentMapper<X>} be injected with no bean declared. */
final class MapperInjection implements BeanFactoryPostProcessor {

    @Override
    public void postProcessBeanFactory(ConfigurableListableBeanFactory beanFactory) {
        DefaultListableBeanFactory factory = (DefaultListableBeanFactory) beanFactory;
        factory.setAutowireCandidateResolver(new MapperResolver(factory, factory.getAutowireCandidateResolver()));
    }
}

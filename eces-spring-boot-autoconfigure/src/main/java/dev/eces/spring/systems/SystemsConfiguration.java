package dev.eces.spring.systems;

import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Role;

/** The beans that connect system beans to the world. */
final class SystemsConfiguration {
    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static ContextWorld ecesContextWorld(ConfigurableListableBeanFactory beanFactory) {
        return new ContextWorld(beanFactory);
    }

    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static SystemBeans ecesSystemBeans(ConfigurableListableBeanFactory beanFactory, ContextWorld ecesContextWorld) {
        return new SystemBeans(beanFactory, ecesContextWorld);
    }

    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static SystemBeanPostProcessor ecesSystemBeanPostProcessor(
            ConfigurableListableBeanFactory beanFactory, ContextWorld ecesContextWorld, SystemBeans ecesSystemBeans) {
        return new SystemBeanPostProcessor(beanFactory, ecesContextWorld, ecesSystemBeans);
    }

    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static AsyncListenerDrain ecesAsyncListenerDrain(ContextWorld ecesContextWorld) {
        return new AsyncListenerDrain(ecesContextWorld);
    }
}

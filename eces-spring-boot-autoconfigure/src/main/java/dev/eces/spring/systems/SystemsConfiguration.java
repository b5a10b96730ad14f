package dev.eces.spring.systems;

import dev.eces.spring.internal.SystemRoster;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Role;

/** The beans that connect system beans to the world. */
final class SystemsConfiguration {
    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static EarlyWiring ecesEarlyWiring() {
        return new EarlyWiring();
    }

    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static SystemRoster ecesSystemRoster(SystemBeans ecesSystemBeans) {
        return ecesSystemBeans.roster();
    }

    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static LifecycleOrder ecesLifecycleOrder(ConfigurableListableBeanFactory beanFactory, SystemBeans ecesSystemBeans) {
        return new LifecycleOrder(beanFactory, ecesSystemBeans);
    }

    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static ContextStages ecesContextStages(
            ConfigurableListableBeanFactory beanFactory,
            ContextWorld ecesContextWorld,
            SystemBeans ecesSystemBeans,
            LifecycleOrder ecesLifecycleOrder,
            BeansInTheMaking ecesBeansInTheMaking) {
        return new ContextStages(
                beanFactory, ecesContextWorld, ecesSystemBeans, ecesLifecycleOrder, ecesBeansInTheMaking);
    }

    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static WorldGate ecesWorldGate(
            ConfigurableApplicationContext context, SystemBeans ecesSystemBeans, LifecycleOrder ecesLifecycleOrder) {
        return new WorldGate(context, ecesSystemBeans, ecesLifecycleOrder);
    }

    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static AsyncListenerDrain ecesAsyncListenerDrain(SystemBeans ecesSystemBeans) {
        return new AsyncListenerDrain(ecesSystemBeans);
    }

    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static SystemsFitting ecesSystemsFitting() {
        return new SystemsFitting();
    }
}

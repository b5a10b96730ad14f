package dev.eces.spring.systems;

import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.core.PriorityOrdered;

/**
 * Puts the post-processor and its collaborators in place before any bean is made. As a bean, it would miss those that
 * advisors and other post-processors depend on. Nothing is injected here, since a look-up by type would instantiate the
 * application's {@code FactoryBean}s before their definitions are final.
 */
final class EarlyWiring implements BeanFactoryPostProcessor, PriorityOrdered {
    @Override
    public void postProcessBeanFactory(ConfigurableListableBeanFactory factory) {
        ContextWorld world = new ContextWorld(factory);
        SystemBeans systems = new SystemBeans(factory, world);
        BeansInTheMaking making = new BeansInTheMaking(factory, world, systems);
        factory.registerSingleton("ecesContextWorld", world);
        factory.registerSingleton("ecesSystemBeans", systems);
        factory.registerSingleton("ecesBeansInTheMaking", making);
        factory.addBeanPostProcessor(new SystemBeanPostProcessor(factory, world, systems, making));
        world.attachIfReady();
    }

    @Override
    public int getOrder() {
        return LOWEST_PRECEDENCE;
    }
}

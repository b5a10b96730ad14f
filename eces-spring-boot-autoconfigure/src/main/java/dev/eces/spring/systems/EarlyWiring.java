package dev.eces.spring.systems;

import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.core.PriorityOrdered;

/**
 * Puts the post-processor and its collaborators in place before any bean is made. As a bean, it would miss those that
 * advisors and other post-processors depend on. Nothing is injected here, since a look-up by type would instantiate the
 * application's {@code FactoryBean}s before their definitions are final.
 */
final class EarlyWiring implements BeanFactoryPostProcessor, PriorityOrdered, DisposableBean {
    private @Nullable ContextWorld joined;

    @Override
    public void postProcessBeanFactory(ConfigurableListableBeanFactory factory) {
        ContextWorld world = new ContextWorld(factory);
        SystemBeans systems = new SystemBeans(factory, world);
        BeansInTheMaking making = new BeansInTheMaking(factory, world, systems);
        factory.registerSingleton("ecesContextWorld", world);
        factory.registerSingleton("ecesSystemBeans", systems);
        factory.registerSingleton("ecesBeansInTheMaking", making);
        factory.addBeanPostProcessor(new SystemBeanPostProcessor(factory, world, systems, making));
        joined = world;
        world.attachIfReady();
    }

    // A start-up can fail before ContextStages exists, and a parent's events would then be held for good.
    @Override
    public void destroy() {
        if (joined != null) {
            joined.leave();
        }
    }

    @Override
    public int getOrder() {
        return LOWEST_PRECEDENCE;
    }
}

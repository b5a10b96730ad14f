package dev.eces.spring.systems;

import dev.eces.core.Controller;
import dev.eces.core.RootSystem;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactoryInitializer;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.beans.factory.FactoryBean;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.config.DestructionAwareBeanPostProcessor;
import org.springframework.beans.factory.config.InstantiationAwareBeanPostProcessor;

/** Follows the context through its life, and tells the world and the system beans what is due at each step. */
final class SystemBeanPostProcessor
        implements InstantiationAwareBeanPostProcessor,
                DestructionAwareBeanPostProcessor,
                BeanFactoryInitializer<ConfigurableListableBeanFactory>,
                SmartInitializingSingleton,
                DisposableBean {
    private final ConfigurableListableBeanFactory beanFactory;
    private final ContextWorld world;
    private final SystemBeans systems;
    private final BeansInTheMaking making;

    SystemBeanPostProcessor(ConfigurableListableBeanFactory beanFactory, ContextWorld world, SystemBeans systems) {
        this.beanFactory = beanFactory;
        this.world = world;
        this.systems = systems;
        this.making = new BeansInTheMaking(beanFactory, world, systems);
    }

    // Made first, the controller is there for every system and is closed after every bean that uses it.
    @Override
    public void initialize(ConfigurableListableBeanFactory factory) {
        new OneInstanceRule(factory).checkDefinitions();
        world.controller();
    }

    @Override
    public @Nullable Object postProcessBeforeInstantiation(Class<?> type, String name) {
        making.undoFailures();
        if (!systems.isStarted() && beanFactory.containsBeanDefinition(name) && needsDefaultController(type)) {
            making.begin(name, type);
        }
        return null;
    }

    @Override
    public boolean postProcessAfterInstantiation(Object bean, String name) {
        making.constructed(name);
        adopt(bean, name);
        return true;
    }

    @Override
    public Object postProcessAfterInitialization(Object bean, String name) {
        if (bean instanceof Controller controller) {
            world.controllerMade(name, controller);
        }
        // The product of a FactoryBean comes by no earlier step.
        adopt(bean, name);
        making.finished(name);
        return bean;
    }

    @Override
    public void afterSingletonsInstantiated() {
        making.undoFailures();
        systems.start();
    }

    @Override
    public boolean requiresDestruction(Object bean) {
        return bean instanceof FactoryBean<?>
                || OneInstanceRule.isSystem(ProxyBinding.unwrap(bean).getClass());
    }

    @Override
    public void postProcessBeforeDestruction(Object bean, String name) {
        systems.retire(name);
    }

    // A controller that outlives a failed start-up is left as it was found.
    @Override
    public void destroy() {
        making.undoFailures();
        systems.retireAll();
        world.releaseEvents();
    }

    private void adopt(Object bean, String name) {
        if (beanFactory.containsBeanDefinition(name)) {
            systems.adopt(name, bean);
        }
    }

    // A bean declared by an interface may turn out to be a system, but the controller may also depend on it.
    private boolean needsDefaultController(Class<?> type) {
        if (RootSystem.class.isAssignableFrom(type)) {
            return true;
        }
        return world.isAttached()
                && (type.isInterface() || type == Object.class)
                && !FactoryBean.class.isAssignableFrom(type);
    }
}

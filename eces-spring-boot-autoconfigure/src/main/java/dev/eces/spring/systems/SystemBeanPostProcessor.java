package dev.eces.spring.systems;

import dev.eces.core.Controller;
import dev.eces.core.RootSystem;
import dev.eces.spring.internal.worlds.OfOneContext;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.FactoryBean;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.config.DestructionAwareBeanPostProcessor;
import org.springframework.beans.factory.config.InstantiationAwareBeanPostProcessor;
import org.springframework.core.ResolvableType;

/** Sees each bean made and destroyed, before any other post-processor can wrap it. */
final class SystemBeanPostProcessor
        implements InstantiationAwareBeanPostProcessor, DestructionAwareBeanPostProcessor, OfOneContext {
    private final ConfigurableListableBeanFactory beanFactory;
    private final ContextWorld world;
    private final SystemBeans systems;
    private final BeansInTheMaking making;

    SystemBeanPostProcessor(
            ConfigurableListableBeanFactory beanFactory,
            ContextWorld world,
            SystemBeans systems,
            BeansInTheMaking making) {
        this.beanFactory = beanFactory;
        this.world = world;
        this.systems = systems;
        this.making = making;
    }

    @Override
    public @Nullable Object postProcessBeforeInstantiation(Class<?> type, String name) {
        making.undoFailures();
        if (mayMakeARootSystem(name, type)) {
            making.begin(name, type);
        }
        return null;
    }

    @Override
    public boolean postProcessAfterInstantiation(Object bean, String name) {
        making.constructed(name);
        // Many factories make their product while they are initialised.
        if (bean instanceof FactoryBean<?> && mayMakeARootSystem(name, bean.getClass())) {
            making.begin(name, bean.getClass());
        }
        adopt(bean, name);
        return true;
    }

    @Override
    public Object postProcessAfterInitialization(Object bean, String name) {
        if (bean instanceof Controller controller) {
            world.controllerMade(name, controller);
        } else if (bean instanceof FactoryBean<?> factory && isStartingBean(name)) {
            prepareProduct(factory, name);
        }
        // The product of a FactoryBean comes by no earlier step.
        adopt(bean, name);
        making.finished(name);
        return bean;
    }

    @Override
    public boolean requiresDestruction(Object bean) {
        return bean instanceof FactoryBean<?>
                || bean instanceof Controller
                || OneInstanceRule.isSystem(ProxyBinding.unwrap(bean).getClass());
    }

    @Override
    public void postProcessBeforeDestruction(Object bean, String name) {
        if (world.isControllerBean(name)) {
            systems.prepareToClose();
        } else {
            systems.retire(name);
        }
    }

    private void adopt(Object bean, String name) {
        if (beanFactory.containsBeanDefinition(name)) {
            systems.adopt(name, bean);
        }
    }

    // Nothing announces a call of getObject, so the product is asked for here before any other bean can ask.
    private void prepareProduct(FactoryBean<?> factory, String name) {
        Class<?> product = declaredProduct(factory);
        if (product != null && OneInstanceRule.isSystem(product)) {
            new OneInstanceRule(beanFactory).checkFactory(name, factory, product);
            if (RootSystem.class.isAssignableFrom(product)) {
                beanFactory.addSingletonCallback(name, registered -> making.makeProduct(name, product));
            }
        }
    }

    private boolean isStartingBean(String name) {
        return !systems.isGathered() && beanFactory.containsBeanDefinition(name);
    }

    // A bean declared by an interface may turn out to be a system, but the controller may also depend on it.
    private boolean mayMakeARootSystem(String name, Class<?> type) {
        if (!isStartingBean(name)) {
            return false;
        }
        Class<?> made = FactoryBean.class.isAssignableFrom(type)
                ? ResolvableType.forClass(type)
                        .as(FactoryBean.class)
                        .getGeneric()
                        .toClass()
                : type;
        return RootSystem.class.isAssignableFrom(made)
                || (world.isAttached() && (made.isInterface() || made == Object.class));
    }

    // Spring, too, takes a factory that throws here for one that does not know its type yet.
    private static @Nullable Class<?> declaredProduct(FactoryBean<?> factory) {
        try {
            return factory.getObjectType();
        } catch (RuntimeException unknown) {
            return null;
        }
    }
}

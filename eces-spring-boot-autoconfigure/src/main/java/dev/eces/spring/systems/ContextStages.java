package dev.eces.spring.systems;

import org.springframework.beans.factory.BeanFactoryInitializer;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;

/** Follows the context through its life, and tells the world and the system beans what is due at each step. */
final class ContextStages
        implements BeanFactoryInitializer<ConfigurableListableBeanFactory>, SmartInitializingSingleton, DisposableBean {
    private final ConfigurableListableBeanFactory beanFactory;
    private final ContextWorld world;
    private final SystemBeans systems;
    private final LifecycleOrder order;
    private final BeansInTheMaking making;

    ContextStages(
            ConfigurableListableBeanFactory beanFactory,
            ContextWorld world,
            SystemBeans systems,
            LifecycleOrder order,
            BeansInTheMaking making) {
        this.beanFactory = beanFactory;
        this.world = world;
        this.systems = systems;
        this.order = order;
        this.making = making;
    }

    // Made first, the controller is there for every system and is closed after every bean that uses it.
    @Override
    public void initialize(ConfigurableListableBeanFactory factory) {
        new OneInstanceRule(factory).checkDefinitions();
        world.restore();
    }

    @Override
    public void afterSingletonsInstantiated() {
        making.undoFailures();
        systems.gather();
        boolean gateOpensTheWorld = RephasedLifecycles.install(beanFactory, order) && order.hasDependencies();
        if (!gateOpensTheWorld) {
            systems.putToWork();
        }
    }

    @Override
    public void destroy() {
        making.undoFailures();
        systems.retireEach(name -> true);
        world.leave();
    }
}

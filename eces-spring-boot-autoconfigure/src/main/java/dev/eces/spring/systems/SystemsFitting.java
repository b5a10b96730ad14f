package dev.eces.spring.systems;

import dev.eces.core.spi.ControllerAccess;
import dev.eces.core.spi.InvalidListenerException;
import dev.eces.spring.internal.WiringException;
import dev.eces.spring.internal.worlds.NewWorld;
import dev.eces.spring.internal.worlds.WorldFitting;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;

/** Connects a named world's system beans to it, with the same parts as {@link SystemsConfiguration}. */
final class SystemsFitting implements WorldFitting {

    @Override
    public void fit(NewWorld world) {
        DefaultListableBeanFactory factory = world.beanFactory();
        ContextWorld own = new ContextWorld(factory);
        SystemBeans systems = new SystemBeans(factory, own);
        BeansInTheMaking making = new BeansInTheMaking(factory, own, systems);
        LifecycleOrder order = new LifecycleOrder(factory, systems);
        factory.addBeanPostProcessor(new SystemBeanPostProcessor(factory, own, systems, making));
        factory.registerSingleton("ecesSystemRoster", systems.roster());
        factory.registerSingleton("ecesWorldGate", new WorldGate(world.context(), systems, order));
        factory.registerSingleton("ecesAsyncListenerDrain", new AsyncListenerDrain(systems));
        world.define(
                "ecesContextStages",
                ContextStages.class,
                () -> new ContextStages(factory, own, systems, order, making));
    }

    @Override
    public void check(NewWorld world) {
        DefaultListableBeanFactory factory = world.beanFactory();
        new OneInstanceRule(factory).checkDefinitions();
        for (String name : OneInstanceRule.systemBeanNames(factory, false)) {
            Class<?> type = factory.getType(name, false);
            try {
                if (type != null) {
                    ControllerAccess.checkListeners(type);
                }
            } catch (InvalidListenerException invalid) {
                throw new WiringException(
                        EcesFailureAnalyzer.illFormedListener(" " + BeanOrigin.describe(factory, name), invalid),
                        EcesFailureAnalyzer.LISTENER_RULE,
                        invalid);
            }
        }
    }
}

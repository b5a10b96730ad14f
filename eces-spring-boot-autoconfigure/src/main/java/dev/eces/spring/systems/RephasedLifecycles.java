package dev.eces.spring.systems;

import dev.eces.spring.internal.Phases;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.aop.support.AopUtils;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.context.Lifecycle;
import org.springframework.context.Phased;
import org.springframework.context.SmartLifecycle;
import org.springframework.context.support.AbstractApplicationContext;
import org.springframework.context.support.DefaultLifecycleProcessor;

/**
 * Makes the context's lifecycle processor follow the {@link LifecycleOrder}, by showing it a bean factory whose
 * lifecycles report those phases. The processor stays the application's, with its timeouts and its checkpoint support.
 *
 * <p>Declaring the dependencies to Spring would not do: it would stop the ticks in the phase of the dependency, which by
 * default is before the web server has served its last request.
 */
final class RephasedLifecycles implements InvocationHandler {
    /** The interfaces of each kind of proxy that is made here. */
    static final List<List<Class<?>>> PROXIES = List.of(
            List.of(ConfigurableListableBeanFactory.class),
            List.of(SmartLifecycle.class),
            List.of(Lifecycle.class, Phased.class));

    private static final Logger logger = LoggerFactory.getLogger(RephasedLifecycles.class);
    private static final String PROCESSOR = AbstractApplicationContext.LIFECYCLE_PROCESSOR_BEAN_NAME;

    private final ConfigurableListableBeanFactory beanFactory;
    private final LifecycleOrder order;

    private RephasedLifecycles(ConfigurableListableBeanFactory beanFactory, LifecycleOrder order) {
        this.beanFactory = beanFactory;
        this.order = order;
    }

    /** Returns whether the order will be followed. Call it before the context looks for its processor. */
    static boolean install(ConfigurableListableBeanFactory beanFactory, LifecycleOrder order) {
        if (!beanFactory.containsLocalBean(PROCESSOR)) {
            beanFactory.registerSingleton(PROCESSOR, new DefaultLifecycleProcessor());
        }
        if (beanFactory.getBean(PROCESSOR) instanceof DefaultLifecycleProcessor processor) {
            processor.setBeanFactory((BeanFactory)
                    proxy(new RephasedLifecycles(beanFactory, order), ConfigurableListableBeanFactory.class));
            return true;
        }
        if (order.hasDependencies()) {
            logger.warn(
                    "The bean '{}' is no DefaultLifecycleProcessor, so systems may be called while a lifecycle "
                            + "that they depend on is stopped. Give such lifecycles a phase below {}.",
                    PROCESSOR,
                    Phases.ASYNC_CALLS);
        }
        return false;
    }

    @Override
    public @Nullable Object invoke(Object proxy, Method method, @Nullable Object @Nullable [] arguments)
            throws Throwable {
        Object result = forward(beanFactory, method, arguments);
        if (result instanceof Lifecycle bean
                && method.getName().equals("getBean")
                && arguments != null
                && arguments.length == 1
                && arguments[0] instanceof String name) {
            return inPhase(bean, order.phaseOf(BeanFactoryUtils.transformedBeanName(name), bean));
        }
        return result;
    }

    private static Object inPhase(Lifecycle bean, int phase) {
        if (phase == LifecycleOrder.ownPhase(bean)) {
            return bean;
        }
        InvocationHandler handler = (proxy, method, arguments) ->
                method.getName().equals("getPhase") ? Integer.valueOf(phase) : forward(bean, method, arguments);
        return bean instanceof SmartLifecycle
                ? proxy(handler, SmartLifecycle.class)
                : proxy(handler, Lifecycle.class, Phased.class);
    }

    private static Object proxy(InvocationHandler handler, Class<?>... interfaces) {
        return Proxy.newProxyInstance(RephasedLifecycles.class.getClassLoader(), interfaces, handler);
    }

    private static @Nullable Object forward(Object target, Method method, @Nullable Object @Nullable [] arguments)
            throws Throwable {
        return AopUtils.invokeJoinpointUsingReflection(target, method, arguments == null ? new Object[0] : arguments);
    }
}

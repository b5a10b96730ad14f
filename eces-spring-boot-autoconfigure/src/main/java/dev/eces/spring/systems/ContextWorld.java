package dev.eces.spring.systems;

import dev.eces.core.Controller;
import dev.eces.core.ListenerErrorHandler;
import dev.eces.core.engine.Engine;
import dev.eces.core.exceptions.MapperException;
import dev.eces.core.spi.ControllerAccess;
import dev.eces.spring.internal.EarlyObserver;
import dev.eces.spring.internal.WiringException;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.config.NamedBeanHolder;

/** The context's controller: observed, and its events held, from the moment that the bean exists. */
final class ContextWorld {
    private static final Logger logger = LoggerFactory.getLogger(ContextWorld.class);

    private final ConfigurableListableBeanFactory beanFactory;
    private final AtomicReference<@Nullable NamedBeanHolder<Controller>> attached = new AtomicReference<>();
    private volatile boolean holding;
    private volatile boolean gaveUpDraining;
    private volatile boolean gaveUpOnLocks;

    ContextWorld(ConfigurableListableBeanFactory beanFactory) {
        this.beanFactory = beanFactory;
    }

    /** Takes a new controller bean as the context's if it is the one that injection by type would choose. */
    void controllerMade(String name, Controller controller) {
        if (!isAttached()
                && beanFactory.containsBeanDefinition(name)
                && (beanFactory.getMergedBeanDefinition(name).isPrimary()
                        || beanFactory.getBeanNamesForType(Controller.class, true, false).length == 1)) {
            attach(new NamedBeanHolder<>(name, controller));
        }
    }

    boolean isAttached() {
        return attached.get() != null;
    }

    /** Returns the controller, making the bean if it does not exist yet. */
    Controller controller() {
        return controllerBean().getBeanInstance();
    }

    ControllerAccess access() {
        return ControllerAccess.of(controller());
    }

    /** Keeps the controller open until a bean is destroyed, even if the bean never injected it. */
    void outlive(String beanName) {
        beanFactory.registerDependentBean(controllerBean().getBeanName(), beanName);
    }

    Engine engine() {
        NamedBeanHolder<Engine> engine = beanFactory.resolveNamedBean(Engine.class);
        if (engine.getBeanInstance().getController() != controller()) {
            throw new WiringException(
                    "The engine " + BeanOrigin.describe(beanFactory, engine.getBeanName())
                            + " is on another controller than the context's, '"
                            + controllerBean().getBeanName() + "'.",
                    "Give its @Bean method a Controller parameter and return new Engine(controller).");
        }
        return engine.getBeanInstance();
    }

    void useErrorHandlerBean() {
        beanFactory.getBeanProvider(ListenerErrorHandler.class).ifAvailable(access()::offerErrorHandler);
    }

    void releaseEvents() {
        if (holding) {
            holding = false;
            access().releaseEvents();
        }
    }

    /** Waits for queued async listeners. A stuck one costs the shutdown one lock timeout, not one for each system. */
    void drain() {
        if (gaveUpDraining) {
            return;
        }
        Duration timeout = access().lockTimeout();
        if (!controller().awaitIdle(timeout)) {
            gaveUpDraining = true;
            logger.warn(
                    "Async listeners did not finish within {}; stopping with {} calls still queued",
                    timeout,
                    access().queuedAsyncCalls());
        }
    }

    /** Waits for the listeners that run on committing threads, each of which holds a read lock. Gives up only once. */
    void awaitLockHolders(Engine engine) {
        if (gaveUpOnLocks) {
            return;
        }
        try {
            engine.exclusively(() -> {});
        } catch (MapperException timeout) {
            gaveUpOnLocks = true;
            logger.warn("Destroying system beans while a listener may still run: {}", timeout.getMessage());
        }
    }

    void resume() {
        gaveUpOnLocks = false;
        gaveUpDraining = false;
    }

    private NamedBeanHolder<Controller> controllerBean() {
        NamedBeanHolder<Controller> bean = attached.get();
        if (bean == null) {
            bean = beanFactory.resolveNamedBean(Controller.class);
            attach(bean);
        }
        return bean;
    }

    private void attach(NamedBeanHolder<Controller> bean) {
        if (attached.compareAndSet(null, bean)) {
            ControllerAccess access = ControllerAccess.of(bean.getBeanInstance());
            access.holdEvents();
            holding = true;
            beanFactory
                    .getBeansOfType(EarlyObserver.class, false, false)
                    .values()
                    .forEach(access::observe);
        }
    }
}

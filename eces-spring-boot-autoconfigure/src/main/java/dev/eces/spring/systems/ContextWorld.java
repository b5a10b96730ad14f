package dev.eces.spring.systems;

import dev.eces.core.Controller;
import dev.eces.core.ListenerErrorHandler;
import dev.eces.core.engine.Engine;
import dev.eces.core.spi.ControllerAccess;
import dev.eces.spring.internal.Companions;
import dev.eces.spring.internal.EarlyObserver;
import dev.eces.spring.internal.WiringException;
import dev.eces.spring.internal.WorldKeeper;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.config.NamedBeanHolder;

/** The context's controller, which may be its parent's: observed, and its events held, from the moment that it exists. */
final class ContextWorld {
    private final ConfigurableListableBeanFactory beanFactory;
    private final AtomicReference<@Nullable NamedBeanHolder<Controller>> attached = new AtomicReference<>();
    private final AtomicReference<@Nullable EventHolds> holding = new AtomicReference<>();
    private final List<Runnable> onLeaving = new CopyOnWriteArrayList<>();
    private final AtomicBoolean restoring = new AtomicBoolean();
    private volatile @Nullable RuntimeException restoreFailure;
    private volatile boolean parents;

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
        if (isControllerBean(name)) {
            restore();
        }
    }

    /** Has the keeper fill the world, if there is one. A second call does nothing, or fails as the first did. */
    void restore() {
        NamedBeanHolder<Controller> bean = controllerBean();
        // Spring passes over a failure in some look-ups. The next must not get an empty world.
        RuntimeException failed = restoreFailure;
        if (failed != null) {
            throw failed;
        }
        if (restoring.getAndSet(true)) {
            return;
        }
        try {
            for (String keeper : beanFactory.getBeanNamesForType(WorldKeeper.class, false, false)) {
                beanFactory.getBean(keeper, WorldKeeper.class).restore(bean.getBeanInstance());
                beanFactory.registerDependentBean(keeper, bean.getBeanName());
            }
        } catch (RuntimeException failure) {
            restoreFailure = failure;
            throw failure;
        }
    }

    /** Takes a controller that this context will not make: one that was registered as an instance, or its parent's. */
    void attachIfReady() {
        String[] names =
                BeanFactoryUtils.beanNamesForTypeIncludingAncestors(beanFactory, Controller.class, true, false);
        if (names.length == 1
                && (beanFactory.containsSingleton(names[0]) || !beanFactory.containsLocalBean(names[0]))) {
            attach(new NamedBeanHolder<>(names[0], beanFactory.getBean(names[0], Controller.class)));
        }
    }

    boolean isAttached() {
        return attached.get() != null;
    }

    boolean isControllerBean(String name) {
        NamedBeanHolder<Controller> bean = attached.get();
        return bean != null && bean.getBeanName().equals(name);
    }

    /** Returns whether the world is that of a parent context, and so goes on when this one closes. */
    boolean isParents() {
        return parents;
    }

    /** Returns the controller, making the bean if it does not exist yet. */
    Controller controller() {
        NamedBeanHolder<Controller> bean = controllerBean();
        // A later post-processor may have put another object in its place, such as a spy.
        return beanFactory.containsSingleton(bean.getBeanName())
                        && beanFactory.getSingleton(bean.getBeanName()) instanceof Controller exposed
                ? exposed
                : bean.getBeanInstance();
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

    void useErrorHandlerBean(Predicate<Object> hasSystem) {
        beanFactory.getBeanProvider(ListenerErrorHandler.class).ifAvailable(handler -> {
            ErrorRoutes routes = shared(ErrorRoutes.class, ErrorRoutes::new);
            undoOnLeaving(routes.add(hasSystem, handler));
            access().offerErrorHandler(routes);
        });
    }

    void releaseEvents() {
        EventHolds holds = holding.getAndSet(null);
        if (holds != null) {
            holds.release();
        }
    }

    /** Leaves a controller that outlives the context as it was found. A second call does nothing. */
    void leave() {
        onLeaving.forEach(Runnable::run);
        onLeaving.clear();
        releaseEvents();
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
        if (!attached.compareAndSet(null, bean)) {
            return;
        }
        parents = !beanFactory.containsLocalBean(bean.getBeanName());
        ControllerAccess access = ControllerAccess.of(bean.getBeanInstance());
        EventHolds holds = shared(EventHolds.class, () -> new EventHolds(access));
        holds.hold();
        holding.set(holds);
        for (EarlyObserver observer :
                beanFactory.getBeansOfType(EarlyObserver.class, false, false).values()) {
            access.observe(observer);
            undoOnLeaving(() -> access.stopObserving(observer));
        }
    }

    private void undoOnLeaving(Runnable undo) {
        if (parents) {
            onLeaving.add(undo);
        }
    }

    private <T> T shared(Class<T> type, Supplier<T> factory) {
        return Companions.of(beanFactory, controllerBean().getBeanName(), type, factory);
    }
}

package dev.eces.spring.systems;

import dev.eces.core.RootSystem;
import dev.eces.core.spi.ControllerAccess;
import dev.eces.core.spi.SystemInfo;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.Predicate;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;

/**
 * The beans under construction that may be a {@code RootSystem}. Such a system registers in its constructor, and Spring
 * tells no post-processor when a bean fails, so a failure is seen when Spring destroys the bean or, for a bean that is
 * declared by an interface, later, as an attempt that is no longer in creation.
 */
final class BeansInTheMaking {
    private final ConfigurableListableBeanFactory beanFactory;
    private final ContextWorld world;
    private final SystemBeans systems;
    // Newest first, which is the order in which one thread's scopes must close.
    private final Deque<Attempt> attempts = new ConcurrentLinkedDeque<>();

    private record Attempt(
            String name, Class<?> type, Thread thread, ControllerAccess.Scope scope, List<SystemInfo> before) {}

    BeansInTheMaking(ConfigurableListableBeanFactory beanFactory, ContextWorld world, SystemBeans systems) {
        this.beanFactory = beanFactory;
        this.world = world;
        this.systems = systems;
    }

    void begin(String name, Class<?> type) {
        ControllerAccess access = world.access();
        attempts.push(new Attempt(name, type, Thread.currentThread(), access.defaultOnThisThread(), access.systems()));
        if (RootSystem.class.isAssignableFrom(type) && beanFactory instanceof DefaultListableBeanFactory factory) {
            // Spring destroys a singleton that fails, and replaces this callback for one that succeeds.
            factory.registerDisposableBean(name, () -> prepareRetry(factory, name));
        }
    }

    void constructed(String name) {
        undoFailures();
        for (Attempt attempt : attempts) {
            if (attempt.name().equals(name) && attempt.thread() == Thread.currentThread()) {
                attempt.scope().close();
            }
        }
    }

    void finished(String name) {
        constructed(name);
        attempts.removeIf(attempt -> attempt.name().equals(name) && attempt.thread() == Thread.currentThread());
    }

    /** Has a {@code FactoryBean} make its system, which Spring then keeps. */
    void makeProduct(String name, Class<?> type) {
        ControllerAccess access = world.access();
        List<SystemInfo> before = access.systems();
        try (ControllerAccess.Scope scope = access.defaultOnThisThread()) {
            beanFactory.getBean(name);
        } catch (RuntimeException failure) {
            systems.retire(name);
            freeClass(type, before);
            throw failure;
        }
    }

    void undoFailures() {
        abandon(this::hasFailed);
    }

    private void prepareRetry(DefaultListableBeanFactory factory, String name) {
        if (attempts.stream().anyMatch(attempt -> attempt.name().equals(name))) {
            undoFailures();
            abandon(attempt -> attempt.name().equals(name));
            // Post-processors are asked before instantiation only once for a definition, so it has to be a fresh one.
            BeanDefinition definition = factory.getBeanDefinition(name);
            factory.removeBeanDefinition(name);
            factory.registerBeanDefinition(name, definition);
        }
    }

    private boolean hasFailed(Attempt attempt) {
        return !beanFactory.isCurrentlyInCreation(attempt.name());
    }

    @SuppressWarnings("ReferenceEquality") // A record's equals would call that of the systems.
    private void abandon(Predicate<Attempt> failed) {
        for (Attempt attempt : attempts) {
            if (failed.test(attempt) && attempts.removeIf(other -> other == attempt)) {
                if (attempt.thread() == Thread.currentThread()) {
                    attempt.scope().close();
                }
                systems.retire(attempt.name());
                freeClass(attempt.type(), attempt.before());
            }
        }
    }

    // A constructor that threw left a system behind that Spring never saw.
    private void freeClass(Class<?> type, List<SystemInfo> before) {
        for (SystemInfo info : world.access().systems()) {
            if (info.system() instanceof RootSystem system
                    && type.isInstance(system)
                    && !systems.owns(system)
                    && before.stream().noneMatch(earlier -> earlier.system() == system)) {
                world.controller().removeSystem(system.getClass());
            }
        }
    }
}

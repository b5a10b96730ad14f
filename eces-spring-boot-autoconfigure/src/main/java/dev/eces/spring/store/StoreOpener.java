package dev.eces.spring.store;

import dev.eces.core.Controller;
import dev.eces.spring.internal.WiringException;
import dev.eces.spring.internal.WorldKeeper;
import dev.eces.store.Store;
import dev.eces.store.StoreException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanNameAware;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;

/** Owns the store and its way to the database. It outlives the controller, and the {@code DataSource} outlives it. */
final class StoreOpener implements WorldKeeper, BeanNameAware, DisposableBean {
    private final ConfigurableListableBeanFactory beanFactory;
    private final StoreProperties properties;
    private final StoredClasses classes;

    private String beanName = "";
    private @Nullable Destination destination;
    private @Nullable Store store;

    StoreOpener(ConfigurableListableBeanFactory beanFactory, StoreProperties properties, StoredClasses classes) {
        this.beanFactory = beanFactory;
        this.properties = properties;
        this.classes = classes;
    }

    @Override
    public void setBeanName(String name) {
        beanName = name;
    }

    @Override
    public void restore(Controller controller) {
        storeOf(controller);
    }

    /** Opens it on the first call. For a controller that this context did not make, that may be the bean's. */
    Store storeOf(Controller controller) {
        if (store == null) {
            store = open(controller);
        }
        return store;
    }

    private Store open(Controller controller) {
        destination = new DatabaseChoice(beanFactory, properties, Path.of("eces.db")).chooseFor(beanName);
        Store.Builder builder =
                properties.applyTo(destination.builder()).types(classes.load(beanFactory.getBeanClassLoader()));
        try {
            return openUnlessTheJvmEnds(builder, controller);
        } catch (StoreException failure) {
            throw new WiringException(
                    "The store could not open. " + failure.getMessage(), StoreInternals.actionFor(failure), failure);
        } catch (IllegalStateException used) {
            throw new WiringException(
                    "The store could not restore the world into the context's controller. " + used.getMessage(),
                    "Let the Controller bean start empty and without a store, and create entities in a bean that injects"
                            + " it. To run without a store, set eces.store.enabled=false.",
                    used);
        }
    }

    // Spring's shutdown hook waits for the start-up to end, so a standby would ignore SIGTERM until it got the world.
    private static Store openUnlessTheJvmEnds(Store.Builder builder, Controller controller) {
        Thread hook = new Thread(Thread.currentThread()::interrupt, "eces-store-shutdown");
        Runtime.getRuntime().addShutdownHook(hook);
        try {
            return builder.open(controller);
        } finally {
            try {
                Runtime.getRuntime().removeShutdownHook(hook);
            } catch (IllegalStateException ending) {
                // The hook has been started.
            }
        }
    }

    // The controller has closed its store by now, unless the context does not close the controller.
    @Override
    public void destroy() throws Exception {
        try (AutoCloseable last = destination == null ? null : destination.resources()) {
            if (store != null) {
                store.close();
            }
        }
    }
}

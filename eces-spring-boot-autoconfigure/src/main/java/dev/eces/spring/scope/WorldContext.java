package dev.eces.spring.scope;

import dev.eces.core.spi.TickTimer;
import dev.eces.spring.internal.worlds.NewWorld;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.event.ApplicationContextEvent;
import org.springframework.context.event.ApplicationEventMulticaster;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.core.ResolvableType;

/** The context of one named world. The application notices neither its start nor its end. */
final class WorldContext extends GenericApplicationContext implements NewWorld {
    private final String name;
    private final TickTimer tickTimer;
    private final Queue<Runnable> lastSteps = new ConcurrentLinkedQueue<>();

    WorldContext(
            ConfigurableApplicationContext application,
            DefaultListableBeanFactory factory,
            String name,
            TickTimer tickTimer) {
        super(factory, application);
        this.name = name;
        this.tickTimer = tickTimer;
        // After the parent is set, which merges environments. The application's must not be merged into itself.
        setEnvironment(application.getEnvironment());
        setResourceLoader(application);
        setClassLoader(application.getClassLoader());
        setDisplayName("the world '" + name + "'");
        ConfigurableListableBeanFactory parent = application.getBeanFactory();
        factory.setConversionService(parent.getConversionService());
        factory.addEmbeddedValueResolver(parent::resolveEmbeddedValue);
        if (parent instanceof DefaultListableBeanFactory settings) {
            factory.setDependencyComparator(settings.getDependencyComparator());
            factory.setAllowCircularReferences(settings.isAllowCircularReferences());
        }
        // Now, so that its post-processors come first and a context that is never refreshed resolves like the others.
        super.prepareBeanFactory(factory);
    }

    @Override
    protected void prepareBeanFactory(ConfigurableListableBeanFactory prepared) {}

    @Override
    protected void publishEvent(Object event, @Nullable ResolvableType type) {
        if (event instanceof ApplicationContextEvent stage && stage.getApplicationContext() == this) {
            getBeanFactory()
                    .getBean(APPLICATION_EVENT_MULTICASTER_BEAN_NAME, ApplicationEventMulticaster.class)
                    .multicastEvent(stage);
        } else {
            super.publishEvent(event, type);
        }
    }

    @Override
    protected void finishBeanFactoryInitialization(ConfigurableListableBeanFactory initialized) {
        super.finishBeanFactoryInitialization(initialized);
        SharedProcessors.dropCaches(beanFactory());
    }

    /** Runs a step once, before the beans stop or are destroyed, also if the world fails to open. */
    void beforeTheEnd(Runnable step) {
        lastSteps.add(step);
    }

    @Override
    protected void doClose() {
        takeLastSteps();
        super.doClose();
    }

    @Override
    protected void destroyBeans() {
        takeLastSteps();
        super.destroyBeans();
    }

    private void takeLastSteps() {
        for (Runnable step = lastSteps.poll(); step != null; step = lastSteps.poll()) {
            step.run();
        }
    }

    // These caches are the whole JVM's, and the next world needs them.
    @Override
    protected void resetCommonCaches() {}

    @Override
    public String name() {
        return name;
    }

    @Override
    public ConfigurableApplicationContext context() {
        return this;
    }

    @Override
    public DefaultListableBeanFactory beanFactory() {
        return getDefaultListableBeanFactory();
    }

    @Override
    public TickTimer tickTimer() {
        return tickTimer;
    }

    @Override
    public <T> void define(String beanName, Class<T> type, Supplier<T> supplier) {
        RootBeanDefinition definition = ofTheLibrary(type, supplier);
        definition.setSynthetic(true);
        definition.setDestroyMethodName("");
        registerBeanDefinition(beanName, definition);
    }

    static <T> RootBeanDefinition ofTheLibrary(Class<T> type, Supplier<T> supplier) {
        RootBeanDefinition definition = new RootBeanDefinition(type, supplier);
        definition.setPrimary(true);
        definition.setRole(BeanDefinition.ROLE_INFRASTRUCTURE);
        return definition;
    }
}

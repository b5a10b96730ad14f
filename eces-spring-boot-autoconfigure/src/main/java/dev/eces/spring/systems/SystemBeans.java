package dev.eces.spring.systems;

import dev.eces.core.Controller;
import dev.eces.core.RootSystem;
import dev.eces.core.engine.Engine;
import dev.eces.core.engine.EntitySystem;
import dev.eces.core.spi.SystemBinding;
import dev.eces.spring.internal.SystemRoster;
import dev.eces.spring.internal.WiringException;
import java.lang.reflect.Field;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.core.annotation.AnnotationAwareOrderComparator;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** The context's system beans, from their construction to their removal from the world. */
final class SystemBeans implements SystemRoster {
    static final Field CONTROLLER_FIELD = controllerField();

    private static final Logger logger = LoggerFactory.getLogger(SystemBeans.class);

    private final ConfigurableListableBeanFactory beanFactory;
    private final ContextWorld world;
    private final OneInstanceRule rule;
    private final List<SystemBean> beans = new CopyOnWriteArrayList<>();
    private volatile @Nullable Engine engine;
    private volatile boolean started;

    private record SystemBean(String name, Object target, AsyncCalls asyncCalls) {}

    SystemBeans(ConfigurableListableBeanFactory beanFactory, ContextWorld world) {
        this.beanFactory = beanFactory;
        this.world = world;
        this.rule = new OneInstanceRule(beanFactory);
    }

    @Override
    public boolean hasEntitySystem() {
        return beans.stream().anyMatch(bean -> bean.target() instanceof EntitySystem);
    }

    boolean isStarted() {
        return started;
    }

    boolean owns(Object system) {
        return beans.stream().anyMatch(bean -> bean.target() == system);
    }

    /** Takes charge of a bean if it is a system, or refuses it. */
    void adopt(String name, Object bean) {
        Object target = ProxyBinding.unwrap(bean);
        if (!OneInstanceRule.isSystem(target.getClass()) || owns(target) || find(name) != null) {
            return;
        }
        // A mock never ran its constructor, so it is in no world.
        if (target instanceof RootSystem system && controllerOf(system) == null) {
            return;
        }
        try {
            check(name, target);
        } catch (WiringException refusal) {
            unregister(target);
            throw refusal;
        }
        beans.add(new SystemBean(name, target, new AsyncCalls()));
        rule.remember(name, target.getClass());
        world.outlive(name);
    }

    /** Makes the systems that are still missing, puts all of them to work, and delivers the events of the start-up. */
    void start() {
        Engine contextEngine = world.engine();
        for (String name : OneInstanceRule.systemBeanNames(beanFactory, true)) {
            adopt(name, beanFactory.getBean(name));
        }
        world.useErrorHandlerBean();
        engine = contextEngine;
        started = true;
        for (SystemBean bean : inOrder()) {
            connect(bean, contextEngine);
        }
        world.releaseEvents();
    }

    /** Takes a bean's system out of the world, once its queued async calls have run, and sees its last call end. */
    void retire(String name) {
        SystemBean bean = find(name);
        if (bean == null) {
            return;
        }
        beans.remove(bean);
        try {
            if (started) {
                world.drain();
            }
            unregister(bean.target());
            awaitLastCalls(bean);
        } catch (RuntimeException failure) {
            // Thrown on, it would keep the bean's own destroy methods from running.
            logger.warn("Could not remove the system bean '{}' from its world", name, failure);
        }
    }

    void retireAll() {
        beans.forEach(bean -> retire(bean.name()));
    }

    private void check(String name, Object target) {
        Class<?> type = ClassUtils.getUserClass(target);
        rule.checkScope(name, type);
        String subject = "The system " + type.getName() + " of the bean " + BeanOrigin.describe(beanFactory, name);
        if (started) {
            throw new WiringException(
                    subject + " was made after start-up, so it has missed events.",
                    "Declare the system's class as the bean's type, so that it is known to be a system and made at start-up.");
        }
        if (target instanceof RootSystem system && controllerOf(system) != world.controller()) {
            throw new WiringException(
                    subject + " is registered with another controller than the context's.",
                    "Inject the Controller and pass it to super(controller).");
        }
        for (SystemBean other : beans) {
            if (ClassUtils.getUserClass(other.target()) == type) {
                throw rule.duplicate(type, List.of(other.name(), name));
            }
        }
    }

    private void awaitLastCalls(SystemBean bean) {
        Duration timeout = world.access().lockTimeout();
        if (!bean.asyncCalls().end(timeout)) {
            logger.warn("An async listener of the bean '{}' did not end within {}", bean.name(), timeout);
        }
        Engine contextEngine = engine;
        if (contextEngine != null) {
            world.awaitLockHolders(contextEngine);
        }
    }

    private void connect(SystemBean bean, Engine contextEngine) {
        Object target = bean.target();
        Object exposed = beanFactory.getBean(bean.name());
        SystemBinding binding = method -> new SystemBinding.Call(target, method);
        if (exposed != target) {
            if (target instanceof EntitySystem system) {
                // A system that added itself did so before its proxy existed.
                contextEngine.removeSystem(system);
            }
            binding = new ProxyBinding(exposed, target);
        }
        world.access().bind(target, bean.asyncCalls().counting(binding));
        if (target instanceof EntitySystem system && !contextEngine.getSystems().contains(system, true)) {
            contextEngine.addSystem(system);
        }
    }

    private List<SystemBean> inOrder() {
        IdentityHashMap<Object, @Nullable Object> factoryMethods = new IdentityHashMap<>();
        beans.forEach(bean -> factoryMethods.put(bean.target(), BeanOrigin.factoryMethod(beanFactory, bean.name())));
        List<SystemBean> sorted = new ArrayList<>(beans);
        sorted.sort(Comparator.comparing(
                SystemBean::target, AnnotationAwareOrderComparator.INSTANCE.withSourceProvider(factoryMethods::get)));
        return sorted;
    }

    private void unregister(Object target) {
        Engine contextEngine = engine;
        if (target instanceof RootSystem system) {
            Objects.requireNonNull(controllerOf(system)).removeSystem(system.getClass());
        } else if (contextEngine != null) {
            contextEngine.removeSystem((EntitySystem) target);
        }
    }

    private @Nullable SystemBean find(String name) {
        return beans.stream()
                .filter(bean -> bean.name().equals(name))
                .findFirst()
                .orElse(null);
    }

    private static @Nullable Controller controllerOf(RootSystem system) {
        return (Controller) ReflectionUtils.getField(CONTROLLER_FIELD, system);
    }

    private static Field controllerField() {
        Field field = Objects.requireNonNull(ReflectionUtils.findField(RootSystem.class, "controller"));
        ReflectionUtils.makeAccessible(field);
        return field;
    }
}

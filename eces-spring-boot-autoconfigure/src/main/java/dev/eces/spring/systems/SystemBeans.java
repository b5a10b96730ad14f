package dev.eces.spring.systems;

import dev.eces.core.RootSystem;
import dev.eces.core.engine.Engine;
import dev.eces.core.engine.EntitySystem;
import dev.eces.spring.internal.SystemRoster;
import dev.eces.spring.internal.WiringException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.aop.support.AopUtils;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.util.ClassUtils;

/** The context's system beans, from their construction to their removal from the world. */
final class SystemBeans {
    private static final Logger logger = LoggerFactory.getLogger(SystemBeans.class);

    private final ConfigurableListableBeanFactory beanFactory;
    private final ContextWorld world;
    private final OneInstanceRule rule;
    private final ShutdownWaits waits;
    private final List<SystemBean> beans = new CopyOnWriteArrayList<>();
    private final AtomicBoolean atWork = new AtomicBoolean();
    /** Null until the systems are gathered. */
    private volatile @Nullable Engine engine;

    private volatile boolean running;

    SystemBeans(ConfigurableListableBeanFactory beanFactory, ContextWorld world) {
        this.beanFactory = beanFactory;
        this.world = world;
        this.rule = new OneInstanceRule(beanFactory);
        this.waits = new ShutdownWaits(world);
    }

    SystemRoster roster() {
        return new SystemRoster() {
            @Override
            public boolean hasEntitySystem() {
                return SystemBeans.this.hasEntitySystem();
            }

            @Override
            public boolean isACallExiting() {
                return waits.isACallExiting();
            }
        };
    }

    boolean hasEntitySystem() {
        return beans.stream().anyMatch(bean -> bean.target instanceof EntitySystem);
    }

    boolean isGathered() {
        return engine != null;
    }

    boolean owns(Object system) {
        return beans.stream().anyMatch(bean -> bean.is(system));
    }

    List<String> names() {
        return beans.stream().map(bean -> bean.name).toList();
    }

    /** Takes charge of a bean if it is a system, or refuses it. */
    void adopt(String name, Object exposed) {
        Object target = ProxyBinding.unwrap(exposed);
        if (!OneInstanceRule.isSystem(target.getClass()) || owns(target) || names().contains(name) || isMock(target)) {
            return;
        }
        SystemCalls calls = new SystemCalls(this::takesTicks);
        SystemBean bean = new SystemBean(name, target, calls);
        try {
            check(name, target);
        } catch (WiringException refusal) {
            bean.disconnect(engine);
            throw refusal;
        }
        beans.add(bean);
        waits.watch(calls);
        rule.remember(name, target.getClass());
        world.outlive(name);
    }

    /** Makes the systems that are still missing. Any that is made after this is refused. */
    void gather() {
        Engine contextEngine = world.engine();
        for (String name : OneInstanceRule.systemBeanNames(beanFactory, true)) {
            adopt(name, beanFactory.getBean(name));
        }
        if (world.isParents()) {
            beans.forEach(bean -> rule.checkVacancy(bean.name, bean.target, contextEngine));
        }
        world.useErrorHandlerBean(this::owns);
        engine = contextEngine;
    }

    /** Connects the systems and delivers the events of the start-up, unless that has been done. */
    void putToWork() {
        Engine contextEngine = engine;
        if (contextEngine != null && !atWork.getAndSet(true)) {
            for (SystemBean bean : BeanOrder.sorted(beanFactory, beans)) {
                bean.connect(beanFactory.getBean(bean.name), contextEngine);
            }
            world.releaseEvents();
        }
    }

    void resume() {
        waits.reset();
        running = true;
    }

    /** Takes no more ticks from a parent, and lets the calls that are under way or queued end. */
    void pause() {
        running = false;
        if (world.isParents() && hasEntitySystem()) {
            awaitLockHolders();
        }
        waits.drain();
    }

    /** Lets the calls that are under way or queued end. */
    void settle() {
        waits.drain();
        awaitLockHolders();
    }

    /** Takes a bean's system out of the world, once its queued async calls have run, and sees its last call end. */
    void retire(String name) {
        beans.stream().filter(bean -> bean.name.equals(name)).findFirst().ifPresent(this::retire);
    }

    /** Retires the chosen beans, the newest first, as Spring destroys them. */
    void retireEach(Predicate<String> chosen) {
        List<SystemBean> newestFirst = new ArrayList<>(beans);
        Collections.reverse(newestFirst);
        newestFirst.stream().filter(bean -> chosen.test(bean.name)).forEach(this::retire);
    }

    /** Retires the systems that Spring does not destroy, such as ready instances, while the world is still open. */
    void prepareToClose() {
        retireEach(name -> true);
        if (waits.isACallExiting()) {
            // From a space, the close that follows does not wait. The JVM is ending, so the space may stay open.
            world.controller().startMapperSpace();
        }
    }

    // A parent's loop goes on while this context is stopped.
    private boolean takesTicks() {
        return running || !world.isParents();
    }

    private void retire(SystemBean bean) {
        if (atWork.get()) {
            waits.drain();
        }
        waits.runUnlessStuck(() -> disconnect(bean));
        bean.calls.end();
        waits.awaitAsyncCalls(bean.name, bean.calls);
        awaitLockHolders();
        beans.remove(bean);
    }

    private void disconnect(SystemBean bean) {
        try {
            bean.disconnect(engine);
        } catch (RuntimeException failure) {
            // Thrown on, it would keep the bean's own destroy methods from running.
            logger.warn("Could not remove the system bean '{}' from its world", bean.name, failure);
        }
    }

    private void awaitLockHolders() {
        Engine contextEngine = engine;
        if (contextEngine != null) {
            waits.awaitLockHolders(contextEngine);
        }
    }

    private void check(String name, Object target) {
        Class<?> type = ClassUtils.getUserClass(target);
        rule.checkScope(name, type);
        String subject = "The system " + type.getName() + " of the bean " + BeanOrigin.describe(beanFactory, name);
        if (isGathered()) {
            throw new WiringException(
                    subject + " was made after start-up, so it has missed events.",
                    "Declare the system's class as the bean's type, so that it is known to be a system and made at start-up.");
        }
        if (target instanceof RootSystem system && Instances.controllerOf(system) != world.controller()) {
            throw new WiringException(
                    subject + " is registered with another controller than the context's.",
                    "Inject the Controller and pass it to super(controller). The constructor without arguments finds "
                            + "the context's controller if the system's class is the bean's declared type, or what its "
                            + "FactoryBean's getObjectType returns.");
        }
        for (SystemBean other : beans) {
            if (ClassUtils.getUserClass(other.target) == type) {
                throw rule.duplicate(type, List.of(other.name, name));
            }
        }
    }

    // An entity system's proxy with no one target is not passed over in silence: the engine refuses it by name.
    private static boolean isMock(Object system) {
        return !Instances.isConstructed(system) && (system instanceof RootSystem || !AopUtils.isAopProxy(system));
    }
}

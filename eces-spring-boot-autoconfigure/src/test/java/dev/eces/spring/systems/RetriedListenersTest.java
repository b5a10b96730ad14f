package dev.eces.spring.systems;

import static dev.eces.spring.Fixtures.runner;
import static dev.eces.spring.Fixtures.spawn;
import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.read.ListAppender;
import dev.eces.core.Component;
import dev.eces.core.ComponentStatus;
import dev.eces.core.Controller;
import dev.eces.core.RootSystem;
import dev.eces.core.annotations.ComponentStateIs;
import dev.eces.core.spi.ControllerAccess;
import dev.eces.spring.Fixtures.Position;
import dev.eces.spring.Fixtures.Velocity;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import org.aopalliance.intercept.MethodInterceptor;
import org.aopalliance.intercept.MethodInvocation;
import org.aspectj.lang.ProceedingJoinPoint;
import org.aspectj.lang.annotation.Around;
import org.aspectj.lang.annotation.Aspect;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.LoggerFactory;
import org.springframework.aop.ProxyMethodInvocation;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.aop.support.AopUtils;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.EnableAspectJAutoProxy;
import org.springframework.core.annotation.Order;
import org.springframework.transaction.annotation.EnableTransactionManagement;
import org.springframework.transaction.annotation.Transactional;

class RetriedListenersTest {
    private final Database database = new Database();
    private final ApplicationContextRunner runner =
            runner().withUserConfiguration(Retrying.class).withBean(Database.class, () -> database);

    /** Tries three times and then gives up silently, outside the transaction. */
    @Aspect
    @Order(0)
    @EnableAspectJAutoProxy
    @EnableTransactionManagement
    static class Retrying {
        @Around("execution(* dev.eces.spring.systems.RetriedListenersTest.*.charge(..))")
        Object retry(ProceedingJoinPoint call) throws Throwable {
            for (int attempt = 0; attempt < 3; attempt++) {
                try {
                    return call.proceed();
                } catch (IllegalStateException failure) {
                    // The next attempt follows.
                }
            }
            return null;
        }
    }

    /** Charges 100 to the position, makes a receipt, and fails while there are failures left. */
    abstract static class Billing extends RootSystem {
        private final AtomicInteger failures = new AtomicInteger();

        public void failNext(int times) {
            failures.set(times);
        }

        void attempt(Position account) {
            controller.getMapper(Position.class).updateComponent(account, () -> account.x += 100);
            spawn(controller, new Velocity());
            if (failures.getAndDecrement() > 0) {
                throw new IllegalStateException("declined");
            }
        }
    }

    static class Plain extends Billing {
        @ComponentStateIs(State = ComponentStatus.New)
        public void charge(Position account) {
            attempt(account);
        }
    }

    static class Atomic extends Billing {
        @ComponentStateIs(State = ComponentStatus.New, atomic = true)
        public void charge(Position account) {
            attempt(account);
        }
    }

    static class AtomicAndAsync extends Billing {
        @ComponentStateIs(State = ComponentStatus.New, atomic = true, async = true)
        public void charge(Position account) {
            attempt(account);
        }
    }

    static class Inheriting extends Plain {
        @Override
        public void charge(Position account) {
            attempt(account);
        }
    }

    static class InTransaction extends Billing {
        @Transactional
        @ComponentStateIs(State = ComponentStatus.New)
        public void charge(Position account) {
            attempt(account);
        }
    }

    static class Asynchronous extends Billing {
        @ComponentStateIs(State = ComponentStatus.New, async = true)
        public void charge(Position account) {
            attempt(account);
        }
    }

    interface Charging<C extends Component> {
        void charge(C account);
    }

    static class BehindAnInterface extends Billing implements Charging<Position> {
        BehindAnInterface() {
            failNext(2);
        }

        @Override
        @ComponentStateIs(State = ComponentStatus.New)
        public void charge(Position account) {
            attempt(account);
        }
    }

    @ParameterizedTest
    @ValueSource(classes = {Plain.class, Atomic.class, AtomicAndAsync.class, Inheriting.class, InTransaction.class})
    void attemptThatThrowsLeavesNothingQueued(Class<?> system) {
        runner.withUserConfiguration(system).run(context -> {
            context.getBean(Billing.class).failNext(2);
            assertCharges(context, 1);
        });
    }

    @Test
    void attemptThroughAnInterfaceProxyLeavesNothingQueued() {
        runner.withBean(BehindAnInterface.class).run(context -> {
            assertThat(AopUtils.isJdkDynamicProxy(context.getBean(Charging.class)))
                    .isTrue();
            assertCharges(context, 1);
        });
    }

    @Test
    void attemptWhoseDatabaseCommitThrowsLeavesNothingQueued() {
        database.commitsToRefuse.set(2);
        runner.withBean(InTransaction.class).run(context -> assertCharges(context, 1));
    }

    @Test
    void failureThatAdviceSwallowsLeavesNothingQueued() {
        runner.withBean(Plain.class).run(context -> {
            context.getBean(Billing.class).failNext(3);
            assertCharges(context, 0);
        });
    }

    static class SecondProxy implements BeanPostProcessor {
        @Override
        public Object postProcessAfterInitialization(Object bean, String name) {
            if (!(bean instanceof Billing)) {
                return bean;
            }
            ProxyFactory outer = new ProxyFactory(bean);
            outer.setProxyTargetClass(true);
            outer.addAdvice((MethodInterceptor) call -> {
                try {
                    return ((ProxyMethodInvocation) call).invocableClone().proceed();
                } catch (IllegalStateException failure) {
                    return call.proceed();
                }
            });
            return outer.getProxy();
        }
    }

    @Test
    void attemptLeavesNothingQueuedWhenTheRetryIsInAProxyAroundTheProxy() {
        database.commitsToRefuse.set(1);
        runner().withBean(Database.class, () -> database)
                .withUserConfiguration(
                        CallersTransactionTest.Transactions.class, SecondProxy.class, InTransaction.class)
                .run(context -> assertCharges(context, 1));
    }

    static class Freezing implements BeanPostProcessor {
        @Override
        public Object postProcessAfterInitialization(Object bean, String name) {
            if (!(bean instanceof Billing)) {
                return bean;
            }
            ProxyFactory frozen = new ProxyFactory(bean);
            frozen.setProxyTargetClass(true);
            frozen.addAdvice((MethodInterceptor) MethodInvocation::proceed);
            frozen.setFrozen(true);
            return frozen.getProxy();
        }
    }

    @Test
    void listenerBehindAFrozenProxyStillRunsAndStartUpWarns() {
        Logger logger = (Logger) LoggerFactory.getLogger("dev.eces.spring.systems.AttemptGuard");
        ListAppender<ILoggingEvent> log = new ListAppender<>();
        log.start();
        logger.addAppender(log);
        logger.setLevel(Level.WARN);
        try {
            runner().withUserConfiguration(Freezing.class, Plain.class).run(context -> assertCharges(context, 1));
        } finally {
            logger.setLevel(null);
            logger.detachAppender(log);
        }
        assertThat(log.list).singleElement().asString().contains("Plain is frozen or opaque");
    }

    @Test
    void asyncListenerHasNoSpaceSoEachAttemptsChangesHaveCommitted() {
        runner.withBean(Asynchronous.class).run(context -> {
            context.getBean(Billing.class).failNext(2);
            assertCharges(context, 3);
        });
    }

    static void assertCharges(ApplicationContext context, int charges) {
        Controller controller = context.getBean(Controller.class);
        Position account = new Position(0);
        spawn(controller, account);
        assertThat(controller.awaitIdle(Duration.ofSeconds(20))).isTrue();
        assertThat(account.x).isEqualTo(100 * charges);
        assertThat(ControllerAccess.of(controller).entityCount()).isEqualTo(1 + charges);
    }
}

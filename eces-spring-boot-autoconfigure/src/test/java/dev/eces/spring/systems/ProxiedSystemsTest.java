package dev.eces.spring.systems;

import static dev.eces.spring.Fixtures.runner;
import static dev.eces.spring.Fixtures.spawn;
import static org.assertj.core.api.Assertions.assertThat;

import dev.eces.core.Component;
import dev.eces.core.ComponentStatus;
import dev.eces.core.Controller;
import dev.eces.core.Entity;
import dev.eces.core.ListenerErrorHandler;
import dev.eces.core.Mapper;
import dev.eces.core.RootSystem;
import dev.eces.core.annotations.ComponentStateIs;
import dev.eces.core.engine.Engine;
import dev.eces.core.engine.EntitySystem;
import dev.eces.spring.Fixtures.Position;
import dev.eces.spring.Fixtures.Velocity;
import io.micrometer.core.annotation.Timed;
import io.micrometer.core.aop.TimedAspect;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.springframework.aop.support.AopUtils;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.EnableAspectJAutoProxy;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.annotation.EnableTransactionManagement;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.support.AbstractPlatformTransactionManager;
import org.springframework.transaction.support.DefaultTransactionStatus;

class ProxiedSystemsTest {
    private final ApplicationContextRunner runner =
            runner().withPropertyValues("eces.tick.enabled=false").withUserConfiguration(Advice.class, Journal.class);

    @EnableTransactionManagement
    @EnableAspectJAutoProxy
    static class Advice {
        @Bean
        SimpleMeterRegistry registry() {
            return new SimpleMeterRegistry();
        }

        @Bean
        TimedAspect timedAspect(MeterRegistry registry) {
            return new TimedAspect(registry);
        }
    }

    static class Journal extends AbstractPlatformTransactionManager {
        final List<String> lines = new ArrayList<>();
        Runnable onCommit = () -> {};

        @Override
        protected Object doGetTransaction() {
            return this;
        }

        @Override
        protected void doBegin(Object transaction, TransactionDefinition definition) {
            lines.add("begin");
        }

        @Override
        protected void doCommit(DefaultTransactionStatus status) {
            lines.add("commit");
            onCommit.run();
        }

        @Override
        protected void doRollback(DefaultTransactionStatus status) {
            lines.add("rollback");
        }
    }

    static class ClassProxied extends RootSystem {
        @Autowired
        Journal journal;

        @Transactional
        @ComponentStateIs(priority = 1)
        public void open(Position position) {
            journal.lines.add("public");
            controller.getMapper(Velocity.class).attachComponent(position, new Velocity());
        }

        @Transactional
        @ComponentStateIs(priority = 2)
        void inPackage(Position position) {
            journal.lines.add("package");
        }

        @ComponentStateIs(priority = 3)
        @SuppressWarnings({"UnusedMethod", "UnusedVariable"})
        private void hidden(Position position) {
            journal.lines.add("private");
        }

        @ComponentStateIs(priority = 4)
        public final void sealed(Position position) {
            journal.lines.add("final");
        }
    }

    @Test
    void classProxyAdvisesOnceAndTheRestRunsOnTheRealBean() {
        runner.withBean(ClassProxied.class).run(context -> {
            assertThat(AopUtils.isCglibProxy(context.getBean(ClassProxied.class)))
                    .isTrue();
            spawn(context, new Position(1));
            assertThat(context.getBean(Journal.class).lines)
                    .containsExactly("begin", "public", "commit", "begin", "package", "commit", "private", "final");
            assertThat(context.getBean(MeterRegistry.class)
                            .get("eces.listener.duration")
                            .timers())
                    .hasSize(4)
                    .allMatch(timer -> "ClassProxied".equals(timer.getId().getTag("system")));
        });
    }

    @Test
    void adviceRunsInsideTheListenersSpace() {
        runner.withBean(ClassProxied.class).run(context -> {
            Controller controller = context.getBean(Controller.class);
            Entity entity = controller.createEntity();
            List<Boolean> attachedAtDatabaseCommit = new ArrayList<>();
            context.getBean(Journal.class).onCommit =
                    () -> attachedAtDatabaseCommit.add(entity.getComponent(Velocity.class) != null);
            controller.getMapper(Position.class).attachComponent(entity, new Position(1));
            assertThat(attachedAtDatabaseCommit).containsExactly(false, true);
        });
    }

    static class Deferred extends RootSystem {
        @Transactional
        @ComponentStateIs(async = true)
        public void fail(Position position) {
            throw new IllegalStateException("refused");
        }
    }

    @Test
    void asyncListenerIsAdvisedOnceAndItsOwnExceptionReachesTheHandler() {
        CompletableFuture<String> report = new CompletableFuture<>();
        runner.withBean(Deferred.class)
                .withBean(
                        ListenerErrorHandler.class,
                        () -> (system, method, event, component, error) ->
                                report.complete(method.getName() + " " + error))
                .run(context -> {
                    spawn(context, new Position(1));

                    assertThat(report.get(10, TimeUnit.SECONDS))
                            .isEqualTo("fail java.lang.IllegalStateException: refused");
                    assertThat(context.getBean(Journal.class).lines).containsExactly("begin", "rollback");
                });
    }

    static class Retried extends RootSystem {
        @Transactional
        @ComponentStateIs(State = ComponentStatus.New, atomic = true)
        public void launch(Position position) {
            Mapper<Velocity> velocities = controller.getMapper(Velocity.class);
            if (!velocities.isIn(position)) {
                velocities.attachComponent(position, new Velocity());
            }
        }
    }

    @Test
    void adviceRunsOnceForEachAttemptOfAnAtomicListener() {
        runner.withBean(Retried.class).run(context -> {
            Controller controller = context.getBean(Controller.class);
            Entity entity = controller.createEntity();
            Journal journal = context.getBean(Journal.class);
            journal.onCommit = () -> {
                journal.onCommit = () -> {};
                CompletableFuture.runAsync(
                                () -> controller.getMapper(Velocity.class).attachComponent(entity, new Velocity()))
                        .join();
            };

            controller.getMapper(Position.class).attachComponent(entity, new Position(1));

            assertThat(journal.lines).containsExactly("begin", "commit", "begin", "commit");
        });
    }

    interface Handler<C extends Component> {
        void handle(C component);
    }

    static class InterfaceProxied extends RootSystem implements Handler<Position> {
        @Autowired
        Journal journal;

        @Override
        @Transactional
        @ComponentStateIs(priority = 1)
        public void handle(Position position) {
            journal.lines.add("on the interface");
        }

        @ComponentStateIs(priority = 2)
        public void other(Position position) {
            journal.lines.add("not on the interface");
        }
    }

    @Test
    void interfaceProxyAdvisesItsMethodsAndTheRestRunsOnTheRealBean() {
        runner.withBean(InterfaceProxied.class).run(context -> {
            assertThat(AopUtils.isJdkDynamicProxy(context.getBean(Handler.class)))
                    .isTrue();
            spawn(context, new Position(1));
            assertThat(context.getBean(Journal.class).lines)
                    .containsExactly("begin", "on the interface", "commit", "not on the interface");
        });
    }

    static class TimedMover extends EntitySystem {
        TimedMover() {
            super(7);
        }

        @Override
        @Timed("moves")
        public void update(float deltaTime) {}
    }

    static class HiddenMover extends EntitySystem implements Consumer<String> {
        @Autowired
        Journal journal;

        @Override
        @Transactional
        public void accept(String line) {}

        @Override
        public void update(float deltaTime) {
            journal.lines.add("updated");
        }
    }

    @Test
    void updateGoesThroughTheProxyAndStateComesFromTheRealBean() {
        runner.withUserConfiguration(TimedMover.class, HiddenMover.class).run(context -> {
            Engine engine = context.getBean(Engine.class);
            engine.update(1);
            assertThat(context.getBean(MeterRegistry.class).get("moves").timer().count())
                    .isOne();
            assertThat(context.getBean(Journal.class).lines).containsExactly("updated");
            assertThat(engine.getSystems())
                    .extracting(EntitySystem::getPriority)
                    .containsExactly(0, 7);
            context.getBean(TimedMover.class).setProcessing(false);
            engine.update(1);
            assertThat(context.getBean(MeterRegistry.class).get("moves").timer().count())
                    .isOne();
        });
    }

    static class AddsItself extends TimedMover {
        @Autowired
        void add(Engine engine) {
            engine.addSystem(this);
        }
    }

    @Test
    void systemThatAddedItselfRunsOnceAndAdvised() {
        runner.withUserConfiguration(AddsItself.class).run(context -> {
            context.getBean(Engine.class).update(1);
            assertThat(context.getBean(MeterRegistry.class).get("moves").timer().count())
                    .isOne();
        });
    }

    static class InACycle extends ClassProxied {
        @Autowired
        Partner partner;
    }

    static class Partner {
        @Autowired
        InACycle system;
    }

    @Test
    void proxyMadeEarlyForACircularReferenceIsUsed() {
        runner.withAllowCircularReferences(true)
                .withUserConfiguration(InACycle.class, Partner.class)
                .run(context -> {
                    spawn(context, new Position(1));
                    assertThat(context.getBean(Journal.class).lines).startsWith("begin", "public", "commit");
                });
    }
}

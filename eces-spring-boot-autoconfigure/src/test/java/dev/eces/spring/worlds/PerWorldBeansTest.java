package dev.eces.spring.worlds;

import static dev.eces.spring.Fixtures.soon;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.eces.core.ComponentStatus;
import dev.eces.core.Controller;
import dev.eces.core.ListenerErrorHandler;
import dev.eces.core.Mapper;
import dev.eces.core.RootSystem;
import dev.eces.core.annotations.ComponentStateIs;
import dev.eces.core.engine.Engine;
import dev.eces.core.engine.EntitySystem;
import dev.eces.spring.Fixtures;
import dev.eces.spring.Fixtures.Client;
import dev.eces.spring.Fixtures.Position;
import jakarta.annotation.PreDestroy;
import jakarta.annotation.Resource;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.aspectj.lang.JoinPoint;
import org.aspectj.lang.annotation.Aspect;
import org.aspectj.lang.annotation.Before;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.LazyInitializationBeanFactoryPostProcessor;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.context.SmartLifecycle;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.EnableAspectJAutoProxy;
import org.springframework.context.annotation.Lazy;
import org.springframework.context.event.ApplicationContextEvent;
import org.springframework.context.event.EventListener;
import org.springframework.scheduling.annotation.EnableScheduling;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.scheduling.config.ScheduledTaskHolder;

class PerWorldBeansTest {
    private final Log log = new Log();

    record Log(Queue<String> lines) {
        Log() {
            this(new ConcurrentLinkedQueue<>());
        }
    }

    private ApplicationContextRunner with(Class<?>... beans) {
        return Fixtures.runner().withBean(Log.class, () -> log).withUserConfiguration(beans);
    }

    private static Worlds twoWorlds(ApplicationContext context) {
        Worlds worlds = context.getBean(Worlds.class);
        worlds.create("a");
        worlds.create("b");
        return worlds;
    }

    @PerWorld
    static class Peer {
        @Autowired
        WorldName name;

        public String world() {
            return name.value();
        }
    }

    @PerWorld
    static class EveryWay {
        @Autowired
        Controller controller;

        @Resource
        Engine engine;

        @Autowired
        ObjectProvider<Controller> laterController;

        @Autowired
        ObjectProvider<Mapper<Position>> laterMapper;

        @Autowired
        Optional<Peer> optional;

        @Autowired
        List<Peer> all;

        @Lazy
        @Autowired
        Peer lazy;

        @Value("${greeting}")
        String greeting;

        public List<String> seen() {
            // Not on the world's thread, since a look-up must not depend on that.
            return CompletableFuture.supplyAsync(() -> List.of(
                            greeting,
                            optional.orElseThrow().world(),
                            all.get(0).world(),
                            lazy.world(),
                            "" + (engine.getController() == controller),
                            "" + (laterController.getObject() == controller),
                            "" + (laterMapper.getObject() == controller.getMapper(Position.class))))
                    .join();
        }
    }

    @Configuration(proxyBeanMethods = false)
    static class OwnControllerAndMapper {
        @Bean
        Controller controller() {
            return new Controller();
        }

        @Bean
        Mapper<Position> positions(Controller controller) {
            return controller.getMapper(Position.class);
        }
    }

    @Test
    void everyKindOfInjectionGivesThePartsOfTheOwnWorld() {
        with(Peer.class, EveryWay.class, OwnControllerAndMapper.class)
                .withPropertyValues("greeting=hello")
                .run(context -> {
                    Worlds worlds = twoWorlds(context);
                    for (String name : worlds.names()) {
                        assertThat(worlds.in(name, EveryWay.class).seen())
                                .containsExactly("hello", name, name, name, "true", "true", "true");
                    }
                });
    }

    @Aspect
    record Advice(Log log) {
        @Before("within(*..PerWorldBeansTest.Advised*) && execution(public * *(..))")
        void note(JoinPoint call) {
            log.lines().add(call.getSignature().getName());
        }
    }

    @PerWorld
    static class AdvisedListener extends RootSystem {
        @ComponentStateIs(State = ComponentStatus.New)
        public void onPosition(Position position) {}
    }

    @PerWorld
    static class AdvisedSystem extends EntitySystem {
        @Override
        public void update(float deltaTime) {}
    }

    @PerWorld
    static class AdvisedService {
        @Autowired
        Controller controller;

        public void spawn() {
            Fixtures.spawn(controller, new Position(1));
        }
    }

    @Configuration(proxyBeanMethods = false)
    @EnableAspectJAutoProxy
    static class Advising {
        @Bean
        Advice advice(Log log) {
            return new Advice(log);
        }
    }

    @Test
    void callsListenersAndTicksPassTheApplicationsAdvice() {
        with(Advising.class, AdvisedListener.class, AdvisedSystem.class, AdvisedService.class)
                .run(context -> {
                    Worlds worlds = twoWorlds(context);
                    worlds.in("a", AdvisedService.class).spawn();
                    worlds.in("b", AdvisedService.class).spawn();
                    soon().until(() -> log.lines().contains("update"));
                    assertThat(log.lines())
                            .filteredOn(line -> !line.equals("update"))
                            .containsExactly("spawn", "onPosition", "spawn", "onPosition");
                    assertThat(context.getBeansOfType(AdvisedService.class)).isEmpty();
                });
    }

    static class Counter {
        private int count;

        public void setCount(int count) {
            this.count = count;
        }

        public int next() {
            return ++count;
        }
    }

    static class Doubler {
        private final Counter counter;

        Doubler(Counter counter) {
            this.counter = counter;
        }

        public int twice() {
            counter.next();
            return counter.next();
        }
    }

    @Configuration
    @EnableConfigurationProperties
    static class ByMethods {
        @Bean
        @PerWorld
        @ConfigurationProperties("counter")
        Counter counter() {
            return new Counter();
        }

        @Bean
        @PerWorld
        Doubler doubler() {
            return new Doubler(counter());
        }

        @Bean
        Peer annotatedOnItsClass() {
            return new Peer();
        }
    }

    @Test
    void beanMethodsCallEachOtherWithinOneWorldAndBindProperties() {
        with(ByMethods.class).withPropertyValues("counter.count=10").run(context -> {
            Worlds worlds = twoWorlds(context);
            assertThat(worlds.in("a", Doubler.class).twice()).isEqualTo(12);
            assertThat(worlds.in("a", Counter.class).next()).isEqualTo(13);
            assertThat(worlds.in("b", Counter.class).next()).isEqualTo(11);
            assertThat(worlds.in("b", Peer.class).world()).isEqualTo("b");
            assertThatThrownBy(() -> context.getBean("counter")).rootCause().hasMessageContaining("worlds.in");
        });
    }

    @PerWorld
    static class Speaker {
        @Autowired
        ApplicationEventPublisher events;

        @Autowired
        WorldName name;

        @Autowired
        Log log;

        public void say(String word) {
            events.publishEvent(word);
        }

        @EventListener
        void hear(String word) {
            log.lines().add(name.value() + " " + word);
        }
    }

    record Bystander(Log log) {
        @EventListener
        void hear(String word) {
            log.lines().add("application " + word);
        }

        @EventListener
        void hear(ApplicationContextEvent stage) {
            log.lines().add(stage.getClass().getSimpleName());
        }
    }

    @Test
    void eventIsHeardInItsWorldAndTheApplicationWhichHearsNoWorldStartOrEnd() {
        with(Speaker.class).withBean(Bystander.class).run(context -> {
            Worlds worlds = twoWorlds(context);
            worlds.in("a", Speaker.class).say("one");
            context.publishEvent("two");
            worlds.delete("a");
            assertThat(log.lines())
                    .containsExactly("ContextRefreshedEvent", "a one", "application one", "application two");
        });
    }

    @PerWorld
    @EnableScheduling
    static class Chime {
        @Autowired
        Log log;

        @Scheduled(fixedDelay = 10)
        void ring() {
            log.lines().add("ring");
        }
    }

    @Test
    void scheduledMethodRunsForAsLongAsItsWorld() {
        with(Chime.class).run(context -> {
            Worlds worlds = twoWorlds(context);
            ScheduledTaskHolder tasks = context.getBean(ScheduledTaskHolder.class);
            soon().until(() -> !log.lines().isEmpty());
            assertThat(tasks.getScheduledTasks()).hasSize(2);
            worlds.delete("a");
            assertThat(tasks.getScheduledTasks()).hasSize(1);
        });
    }

    @PerWorld
    static class Sender extends EntitySystem {
        @Autowired
        Client client;

        @Override
        public void update(float deltaTime) {
            client.send();
        }

        @PreDestroy
        void farewell() {
            client.send();
        }
    }

    static class Founder extends Client {
        @Autowired
        Worlds worlds;

        @Override
        public void start() {
            super.start();
            worlds.create("a");
        }

        @Override
        public int getPhase() {
            return 0;
        }
    }

    @Test
    void lifecycleThatAWorldDependsOnRunsBeforeAndAfterItAndOthersMayUseWorlds() {
        Client client = new Client();
        with(Sender.class)
                .withBean("client", Client.class, () -> client)
                .withBean("founder", Founder.class)
                .run(context -> soon().until(() -> client.served() > 0));
        assertThat(client.refused()).isZero();
        assertThat(client.isRunning()).isFalse();
    }

    @PerWorld
    static class Pump implements SmartLifecycle {
        @Autowired
        Log log;

        private volatile boolean running;

        @Override
        public void start() {
            running = log.lines().add("start");
        }

        @Override
        public void stop() {
            running = !log.lines().add("stop");
        }

        @Override
        public boolean isRunning() {
            return running;
        }
    }

    @Test
    void perWorldLifecycleStartsAndStopsWithItsWorld() {
        with(Pump.class).run(context -> {
            twoWorlds(context).delete("a");
            assertThat(log.lines()).containsExactly("start", "start", "stop");
        });
        assertThat(log.lines()).hasSize(4);
    }

    @PerWorld
    static class Failing extends RootSystem {
        @ComponentStateIs(State = ComponentStatus.New)
        void onPosition(Position position) {
            throw new ArithmeticException("no");
        }
    }

    @Test
    void applicationsErrorHandlerHearsOfAWorldsListeners() {
        ListenerErrorHandler handler =
                (system, method, event, component, failure) -> log.lines().add(failure.getMessage());
        with(Failing.class, AdvisedService.class)
                .withBean(ListenerErrorHandler.class, () -> handler)
                .run(context -> {
                    twoWorlds(context).in("a", AdvisedService.class).spawn();
                    assertThat(log.lines()).containsExactly("no");
                });
    }

    @Test
    void systemsTickUnderLazyInitialisation() {
        Client client = new Client();
        with(Sender.class)
                .withBean(Client.class, () -> client)
                .withInitializer(context ->
                        context.addBeanFactoryPostProcessor(new LazyInitializationBeanFactoryPostProcessor()))
                .run(context -> {
                    twoWorlds(context);
                    soon().until(() -> client.served() > 2);
                });
    }
}

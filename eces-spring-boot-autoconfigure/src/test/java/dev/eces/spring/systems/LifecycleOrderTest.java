package dev.eces.spring.systems;

import static dev.eces.spring.Fixtures.pass;
import static dev.eces.spring.Fixtures.runner;
import static dev.eces.spring.Fixtures.soon;
import static dev.eces.spring.Fixtures.spawn;
import static org.assertj.core.api.Assertions.assertThat;

import dev.eces.core.Controller;
import dev.eces.core.ListenerErrorHandler;
import dev.eces.core.RootSystem;
import dev.eces.core.annotations.ComponentStateIs;
import dev.eces.core.engine.Engine;
import dev.eces.core.engine.EntitySystem;
import dev.eces.core.engine.TickLoop;
import dev.eces.spring.Fixtures.Client;
import dev.eces.spring.Fixtures.Mover;
import dev.eces.spring.Fixtures.Position;
import dev.eces.spring.Fixtures.Tracker;
import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.Lifecycle;
import org.springframework.context.SmartLifecycle;
import org.springframework.context.annotation.Bean;
import org.springframework.context.support.DefaultLifecycleProcessor;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

class LifecycleOrderTest {
    private final Client client = new Client();
    private final ApplicationContextRunner runner =
            runner().withBean("client", Client.class, () -> client).withPropertyValues("eces.tick.interval=1ms");

    static class Poller extends EntitySystem {
        final AtomicInteger updates = new AtomicInteger();

        @Autowired
        Client client;

        @Override
        public void addedToEngine(Engine engine) {
            client.send();
        }

        @Override
        public void update(float deltaTime) {
            client.send();
            updates.incrementAndGet();
        }

        @Override
        public void removedFromEngine(Engine engine) {
            client.send();
        }

        void awaitTicks() {
            int before = updates.get();
            soon().until(() -> updates.get() > before + 2);
        }
    }

    static class Sender extends RootSystem {
        @Autowired
        Client client;

        @ComponentStateIs
        void send(Position position) {
            client.send();
        }
    }

    /** Lets ticks run in the phase just after the loop's start and just before its stop. */
    static class Dawdler extends Client {
        @Autowired
        Poller poller;

        @Override
        public void start() {
            poller.awaitTicks();
            super.start();
        }

        @Override
        public void stop() {
            poller.awaitTicks();
            super.stop();
        }

        @Override
        public int getPhase() {
            return DEFAULT_PHASE - 1;
        }
    }

    @Test
    void dependencyRunsFromBeforeTheFirstTickUntilAfterTheLastAlsoAcrossARestart() {
        runner.withUserConfiguration(Poller.class, Dawdler.class).run(context -> {
            context.stop();
            assertThat(client.isRunning()).isFalse();
            context.start();
        });
        assertThat(client.refused()).isZero();
        assertThat(client.isRunning()).isFalse();
    }

    record Gateway(Client client) {}

    static class Backlog extends RootSystem {
        @Autowired
        Gateway gateway;

        @Autowired
        TickLoop loop;

        @ComponentStateIs(async = true)
        void send(Position position) {
            soon().until(() -> !loop.isRunning());
            gateway.client().send();
        }
    }

    @Test
    void queuedAsyncCallsRunBeforeAnIndirectDependencyStops() {
        runner.withUserConfiguration(Gateway.class, Backlog.class, Mover.class).run(context -> {
            for (int i = 0; i < 100; i++) {
                spawn(context, new Position(i));
            }
        });
        assertThat(client.served()).isEqualTo(100);
    }

    static class EarliestWriter extends Client {
        @Autowired
        Controller controller;

        @Autowired
        Tracker tracker;

        List<Integer> heardAtStart = List.of();

        @PostConstruct
        void seed() {
            spawn(controller, new Position(1));
        }

        @Override
        public void start() {
            heardAtStart = List.copyOf(tracker.heard());
            spawn(controller, new Position(2));
            super.start();
        }

        @Override
        public void stop() {
            spawn(controller, new Position(3));
            super.stop();
        }

        @Override
        public int getPhase() {
            return Integer.MIN_VALUE;
        }
    }

    @Test
    void dependencyRunsForHeldEventsAndForThoseOfEveryOtherLifecycle() {
        runner.withUserConfiguration(EarliestWriter.class, Sender.class, Tracker.class)
                .run(context -> assertThat(context.getBean(EarliestWriter.class).heardAtStart)
                        .containsExactly(1));
        assertThat(client.served()).isEqualTo(3);
    }

    record Farewell(Controller controller, Sender sender, Tracker tracker) {
        @PreDestroy
        void destroy() {
            spawn(controller, new Position(1));
        }
    }

    @Test
    void systemLeavesBeforeItsDependencyStopsWhileTheOthersHearOn() {
        runner.withUserConfiguration(Sender.class, Tracker.class, Farewell.class)
                .run(context -> {
                    Tracker tracker = context.getBean(Tracker.class);
                    context.close();
                    assertThat(tracker.heard()).containsExactly(1);
                });
        assertThat(client.refused()).isZero();
    }

    static class Failing extends RootSystem {
        @ComponentStateIs
        void fail(Position position) {
            throw new IllegalStateException("broken");
        }
    }

    static class Alerts {
        @Bean
        ListenerErrorHandler handler(Client client) {
            return (system, method, event, component, error) -> client.send();
        }
    }

    @Test
    void dependencyOfTheErrorHandlerRunsToo() {
        runner.withUserConfiguration(EarliestWriter.class, Tracker.class, Failing.class, Alerts.class)
                .run(context -> assertThat(context).hasNotFailed());
        assertThat(client.served()).isEqualTo(3);
    }

    static class Connected extends Poller implements SmartLifecycle {
        final Client connection = new Client();

        @Override
        public void update(float deltaTime) {
            connection.send();
            super.update(deltaTime);
        }

        @Override
        public void start() {
            connection.start();
        }

        @Override
        public void stop() {
            connection.stop();
        }

        @Override
        public boolean isRunning() {
            return connection.isRunning();
        }
    }

    static class UnrelatedDawdler extends Dawdler {
        UnrelatedDawdler(Poller poller) {
            this.poller = poller;
        }
    }

    @Test
    void systemThatIsALifecycleItselfIsTickedOnlyWhileItRuns() {
        Connected system = new Connected();
        runner.withBean(Connected.class, () -> system)
                .withInitializer(
                        context -> context.getBeanFactory().registerSingleton("dawdler", new UnrelatedDawdler(system)))
                .run(context -> assertThat(context).hasNotFailed());
        assertThat(system.connection.served()).isPositive();
        assertThat(system.connection.refused()).isZero();
    }

    static class Step extends Client {
        final List<String> log;
        final String name;
        final int phase;

        Step(List<String> log, String name, int phase) {
            this.log = log;
            this.name = name;
            this.phase = phase;
        }

        @Override
        public void start() {
            log.add("start " + name);
            super.start();
        }

        @Override
        public void stop() {
            log.add("stop " + name);
            super.stop();
        }

        @Override
        public int getPhase() {
            return phase;
        }
    }

    @Test
    void dependenciesKeepTheirOrderAmongThemselvesAndSoDoTheOtherLifecycles() {
        List<String> log = new ArrayList<>();
        runner().withBean("d", Step.class, () -> new Step(log, "d", Integer.MIN_VALUE + 1))
                .withBean("c", Step.class, () -> new Step(log, "c", Integer.MIN_VALUE))
                .withBean("b", Step.class, () -> new Step(log, "b", Integer.MAX_VALUE))
                .withBean("a", Step.class, () -> new Step(log, "a", 5))
                .withBean("mover", Mover.class, Mover::new, definition -> definition.setDependsOn("b", "a"))
                .run(context -> assertThat(context).hasNotFailed());
        assertThat(log)
                .containsExactly("start a", "start b", "start c", "start d", "stop d", "stop c", "stop b", "stop a");
    }

    static class Pausing extends Mover {
        @Autowired
        ObjectProvider<Step> consumer;
    }

    @Test
    void lifecycleThatASystemOnlyHasAProviderOfKeepsItsPhase() {
        List<String> log = new ArrayList<>();
        runner().withBean(
                        "consumer",
                        Step.class,
                        () -> new Step(log, "consumer", 2),
                        definition -> definition.setPrimary(true))
                .withBean("other", Step.class, () -> new Step(log, "other", 1))
                .withBean(Pausing.class)
                .run(context -> assertThat(context.getBean(Pausing.class)
                                .consumer
                                .getObject()
                                .isRunning())
                        .isTrue());
        assertThat(log).containsExactly("start other", "start consumer", "stop consumer", "stop other");
    }

    static class NeverConfirms extends Client {
        @Override
        public void stop(Runnable callback) {
            stop();
        }
    }

    @Test
    void applicationsOwnLifecycleProcessorStaysInChargeWithItsTimeout() {
        DefaultLifecycleProcessor processor = new DefaultLifecycleProcessor();
        processor.setTimeoutPerShutdownPhase(1);
        Client silent = new NeverConfirms();
        runner().withBean("lifecycleProcessor", DefaultLifecycleProcessor.class, () -> processor)
                .withBean("client", Client.class, () -> silent)
                .withBean(Poller.class)
                .run(context -> {
                    assertThat(context.getBean("lifecycleProcessor")).isSameAs(processor);
                    CompletableFuture.runAsync(context::close).get(8, TimeUnit.SECONDS);
                });
        assertThat(silent.refused()).isZero();
        assertThat(silent.isRunning()).isFalse();
    }

    @EnableAutoConfiguration
    @RestController
    static class Api {
        final CountDownLatch inside = new CountDownLatch(1);
        final CountDownLatch gate = new CountDownLatch(1);

        @Autowired
        Poller poller;

        @GetMapping("/slow")
        String slow() {
            inside.countDown();
            pass(gate);
            poller.awaitTicks();
            return "client running: " + poller.client.isRunning();
        }
    }

    @Test
    void requestIsServedToTheEndByATickingWorldWhoseDependenciesRun() throws Exception {
        try (ConfigurableApplicationContext context = new SpringApplicationBuilder(
                        Api.class, Poller.class, Client.class)
                .web(WebApplicationType.SERVLET)
                .run("--server.port=0", "--server.address=127.0.0.1", "--server.shutdown=graceful")) {
            Api api = context.getBean(Api.class);
            Client used = context.getBean(Client.class);
            Lifecycle accepting = context.getBean("webServerGracefulShutdown", Lifecycle.class);
            URI uri = URI.create(
                    "http://127.0.0.1:" + context.getEnvironment().getProperty("local.server.port") + "/slow");
            var response = HttpClient.newHttpClient()
                    .sendAsync(HttpRequest.newBuilder(uri).build(), HttpResponse.BodyHandlers.ofString());
            pass(api.inside);

            Thread closer = new Thread(context::close);
            closer.start();
            soon().until(() -> !accepting.isRunning());
            api.gate.countDown();
            closer.join();

            assertThat(response.get(20, TimeUnit.SECONDS).body()).isEqualTo("client running: true");
            assertThat(used.refused()).isZero();
        }
    }
}

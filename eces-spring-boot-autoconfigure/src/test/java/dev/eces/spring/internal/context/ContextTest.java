package dev.eces.spring.internal.context;

import static dev.eces.spring.Fixtures.runner;
import static dev.eces.spring.Fixtures.soon;
import static dev.eces.spring.Fixtures.spawn;
import static org.assertj.core.api.Assertions.assertThat;

import dev.eces.core.Component;
import dev.eces.core.ComponentStatus;
import dev.eces.core.Controller;
import dev.eces.core.Entity;
import dev.eces.core.RootSystem;
import dev.eces.core.annotations.ComponentStateIs;
import dev.eces.core.engine.EntitySystem;
import dev.eces.core.spi.ControllerAccess;
import dev.eces.spring.Fixtures.Position;
import dev.eces.spring.LogLines;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.MDC;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.annotation.Bean;
import org.springframework.core.annotation.Order;
import org.springframework.core.task.TaskDecorator;
import org.springframework.scheduling.annotation.Async;

class ContextTest {
    private static final Duration PATIENCE = Duration.ofMinutes(2);
    private static final ThreadLocal<String> TENANT = new ThreadLocal<>();

    static class First extends Component {
        final String tag;

        First(String tag) {
            this.tag = tag;
        }
    }

    static class Second extends Component {
        final String tag;

        Second(String tag) {
            this.tag = tag;
        }
    }

    /** Notes each call as its event's tag, its MDC and its tenant. */
    static class Chain extends RootSystem {
        final Queue<String> calls = new ConcurrentLinkedQueue<>();

        Chain(Controller controller) {
            super(controller);
        }

        @ComponentStateIs(State = ComponentStatus.New, async = true)
        void first(First first) {
            calls.add(first.tag + " " + context());
            if (first.tag.equals("bad")) {
                throw new IllegalStateException("for the handler");
            }
            spawn(controller, new Second(first.tag));
            MDC.put("litter", "left by a listener");
        }

        @ComponentStateIs(State = ComponentStatus.New, async = true)
        void second(Second second) {
            calls.add(second.tag + " " + context());
        }

        List<String> await() {
            assertThat(controller.awaitIdle(PATIENCE)).isTrue();
            return List.copyOf(calls);
        }
    }

    private static String context() {
        return MDC.get("request") + " " + TENANT.get();
    }

    private static Runnable withTenant(Runnable task) {
        String committers = TENANT.get();
        return () -> {
            String own = TENANT.get();
            TENANT.set(committers);
            try {
                task.run();
            } finally {
                TENANT.set(own);
            }
        };
    }

    private static void become(String tag) {
        MDC.put("request", tag);
        TENANT.set(tag);
    }

    @AfterEach
    void clean() {
        MDC.clear();
        TENANT.remove();
    }

    // Each thread keeps to one entity, so that calls with different contexts wait in one lane.
    private static void commitMany(Controller controller, String prefix) {
        Entity entity = controller.createEntity();
        for (int i = 0; i < 2000; i++) {
            become(prefix + i);
            entity.add(new First(prefix + i));
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void everyCallDownAChainHasItsOwnCommitsContextAndLeavesNoneBehind(boolean usersExecutor) {
        ExecutorService pool = Executors.newFixedThreadPool(2);
        Queue<String> leftOnThreads = new ConcurrentLinkedQueue<>();
        Executor checking = task -> pool.execute(() -> {
            task.run();
            leftOnThreads.add(context() + " " + MDC.get("litter"));
        });
        ApplicationContextRunner runner = usersExecutor
                ? runner().withBean(Controller.class, () -> Controller.builder()
                        .listenerExecutor(checking)
                        .build())
                : runner();
        runner.withBean(TaskDecorator.class, () -> ContextTest::withTenant)
                .withBean(Chain.class)
                .run(context -> {
                    Controller controller = context.getBean(Controller.class);
                    List<Thread> threads = Stream.of("a", "b")
                            .map(prefix -> new Thread(() -> commitMany(controller, prefix)))
                            .toList();
                    threads.forEach(Thread::start);
                    for (Thread thread : threads) {
                        thread.join();
                    }

                    assertThat(context.getBean(Chain.class).await())
                            .hasSize(8000)
                            .allMatch(call -> call.matches("(\\w+) \\1 \\1"));

                    context.getBean(Chain.class).calls.clear();
                    spawn(controller, new First("none"));
                    assertThat(context.getBean(Chain.class).await())
                            .containsExactly("none null null", "none null null");
                });
        pool.shutdown();
        soon().atMost(PATIENCE).until(pool::isTerminated);
        if (usersExecutor) {
            assertThat(leftOnThreads).containsOnly("null null null");
        }
    }

    @Test
    void executorThatRunsOnTheCallersThreadLeavesThatThreadItsOwnContext() {
        try (Controller controller = Controller.builder()
                .listenerExecutor(Runnable::run)
                .asyncDecorator(ContextTest::withTenant)
                .build()) {
            Chain chain = new Chain(controller);
            become("mine");

            spawn(controller, new First("mine"));

            assertThat(chain.await()).containsExactly("mine mine mine", "mine mine mine");
            assertThat(MDC.getCopyOfContextMap()).isEqualTo(Map.of("request", "mine"));
            assertThat(TENANT.get()).isEqualTo("mine");
        }
    }

    @Test
    void errorHandlerRunsInTheCallsContext() {
        List<String> handled = new CopyOnWriteArrayList<>();
        try (Controller controller = Controller.builder()
                .asyncDecorator(ContextTest::withTenant)
                .errorHandler((system, method, event, component, failure) -> handled.add(context()))
                .build()) {
            Chain chain = new Chain(controller);
            become("bad");

            spawn(controller, new First("bad"));

            assertThat(chain.await()).hasSize(1);
            assertThat(handled).containsExactly("bad bad");
        }
    }

    @Test
    void heldEventHasItsCommitsMdcAndNothingOfTheThreadThatReleasesIt() {
        try (Controller controller =
                Controller.builder().asyncDecorator(ContextTest::withTenant).build()) {
            ControllerAccess.of(controller).holdEvents();
            for (String tag : List.of("one", "two")) {
                become(tag);
                spawn(controller, new Second(tag));
            }
            Chain chain = new Chain(controller);
            become("releaser");

            ControllerAccess.of(controller).releaseEvents();

            assertThat(chain.await()).containsExactlyInAnyOrder("one one null", "two two null");
        }
    }

    private static void refuse() {
        throw new IllegalStateException("a broken decorator");
    }

    private static Runnable broken(String how, Runnable task) {
        return switch (how) {
            case "at the commit" -> throw new IllegalStateException("a broken decorator");
            case "null" -> null;
            case "before" -> ContextTest::refuse;
            case "after" ->
                () -> {
                    task.run();
                    refuse();
                };
            case "elsewhere" -> () -> CompletableFuture.runAsync(task).join();
            default -> () -> {};
        };
    }

    @ParameterizedTest
    @ValueSource(strings = {"at the commit", "null", "before", "after", "elsewhere", "never"})
    void brokenDecoratorIsLoggedAndCostsNeitherTheCallNorTheOtherDecorators(String how) {
        runner().withBean("sound", TaskDecorator.class, () -> ContextTest::withTenant)
                .withBean("broken", TaskDecorator.class, () -> task -> broken(how, task))
                .withBean(Chain.class)
                .run(context -> {
                    try (LogLines log = new LogLines("dev.eces.core.Controller")) {
                        become("x");

                        spawn(context, new Second("x"));

                        assertThat(context.getBean(Chain.class).await()).containsExactly("x x x");
                        assertThat(log.with("decorator of async listener calls failed"))
                                .hasSize(1);
                    }
                });
    }

    static class Decorated {
        final List<String> entered = new CopyOnWriteArrayList<>();

        private TaskDecorator noting(String name) {
            return task -> () -> {
                entered.add(name);
                task.run();
            };
        }

        @Bean
        @Order(2)
        TaskDecorator later(Controller controller) {
            spawn(controller, new Second("at start-up"));
            return noting("later");
        }

        @Bean
        @Order(1)
        TaskDecorator earlier() {
            return noting("earlier");
        }
    }

    @Test
    void decoratorsMayNeedTheWorldAndWrapEvenStartUpsCallsWithTheFirstInnermost() {
        runner().withUserConfiguration(Decorated.class).withBean(Chain.class).run(context -> {
            assertThat(context.getBean(Chain.class).await()).hasSize(1);
            assertThat(context.getBean(Decorated.class).entered).containsExactly("later", "earlier");
        });
    }

    @Test
    void worldThatOutlivesAContextLosesThatContextsDecorators() {
        try (Controller controller = new Controller()) {
            runner().withInitializer(context -> context.getBeanFactory().registerSingleton("world", controller))
                    .withBean(TaskDecorator.class, () -> ContextTest::withTenant)
                    .run(context -> assertThat(context).hasNotFailed());
            Chain chain = new Chain(controller);
            become("x");

            spawn(controller, new Second("x"));

            assertThat(chain.await()).containsExactly("x x null");
        }
    }

    static class Hidden extends RootSystem {
        @Async
        @ComponentStateIs
        public void loose(Position position) {}

        @ComponentStateIs(async = true)
        public void proper(Position position) {}
    }

    @Async
    static class HiddenWhole extends EntitySystem {
        @ComponentStateIs
        public void loose(Position position) {}
    }

    @Test
    void startUpWarnsOfSpringsAsyncOnAListenerAndNamesTheWayOut() {
        try (LogLines log = new LogLines(AsyncWarnings.class.getName())) {
            runner().withBean(Hidden.class).withBean(HiddenWhole.class).run(context -> assertThat(
                            log.with("async = true"))
                    .map(line -> line.substring(0, line.indexOf(" has @Async")))
                    .containsExactlyInAnyOrder("The listener Hidden.loose", "The listener HiddenWhole.loose"));
        }
    }
}

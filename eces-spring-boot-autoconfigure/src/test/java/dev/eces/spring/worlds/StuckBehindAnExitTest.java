package dev.eces.spring.worlds;

import static dev.eces.spring.Fixtures.pass;
import static dev.eces.spring.Fixtures.soon;
import static dev.eces.spring.worlds.Exits.linger;
import static org.assertj.core.api.Assertions.assertThat;

import dev.eces.core.Controller;
import dev.eces.core.engine.Engine;
import dev.eces.spring.Fixtures;
import dev.eces.spring.internal.Stacks;
import dev.eces.spring.worlds.Exits.Cell;
import dev.eces.spring.worlds.Exits.Ticker;
import dev.eces.spring.worlds.rooms.Rooms;
import dev.eces.spring.worlds.rooms.Rooms.Auction;
import dev.eces.spring.worlds.rooms.Rooms.Stage;
import dev.eces.store.testing.ChildJvm;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.ApplicationContext;
import org.springframework.context.event.ContextRefreshedEvent;
import org.springframework.context.event.EventListener;

/** A shutdown while a thread waits for a tick of the world "a". The timeouts outlast each test's patience. */
class StuckBehindAnExitTest {
    private final ApplicationContextRunner runner = Rooms.inMemory()
            .withUserConfiguration(Jam.class, Latecomer.class)
            .withPropertyValues("eces.lock-timeout=70s", "eces.worlds.call-timeout=70s");

    static class Jam {
        final CountDownLatch ticking = new CountDownLatch(1);
        final CompletableFuture<Thread> waiter = new CompletableFuture<>();
        volatile boolean whileOpening;
        volatile Runnable whenThrough = () -> {};
        volatile Consumer<Runnable> parallelLoop;
    }

    @PerWorld
    static class Latecomer {
        private final Controller controller;
        private final Engine engine;
        private final Jam jam;

        Latecomer(Controller controller, Engine engine, Jam jam) {
            this.controller = controller;
            this.engine = engine;
            this.jam = jam;
        }

        @EventListener(ContextRefreshedEvent.class)
        void opened() {
            if (jam.whileOpening) {
                waitForTheTick();
            }
        }

        public void waitForTheTick() {
            jam.parallelLoop = this::onAHelper;
            jam.waiter.complete(Thread.currentThread());
            pass(jam.ticking);
            Fixtures.spawn(controller, new Rooms.Sign());
            linger();
            jam.whenThrough.run();
        }

        private void onAHelper(Runnable step) {
            Fixtures.spawn(controller, new Cell());
            Fixtures.spawn(controller, new Cell());
            Exits.onAHelper(engine, step);
        }
    }

    /** Has a tick of "a" take the step once a call or the opening waits for it. */
    private static void inAJam(String waiter, ApplicationContext context, Runnable step) {
        Worlds worlds = context.getBean(Worlds.class);
        Jam jam = context.getBean(Jam.class);
        worlds.create("b");
        jam.whileOpening = waiter.equals("opening");
        context.getBean(Stage.class).cues.put("tick a", () -> {
            if (jam.waiter.isDone() && jam.ticking.getCount() > 0) {
                jam.ticking.countDown();
                soon().until(() -> Stacks.waitsInAWorld(jam.waiter.join()));
                step.run();
            }
        });
        aside(() -> {
            worlds.create("a");
            worlds.in("a", Latecomer.class).waitForTheTick();
        });
    }

    private static void aside(Runnable request) {
        Thread caller = new Thread(() -> {
            try {
                request.run();
            } catch (RuntimeException shuttingDown) {
                // The world was closed under it.
            }
        });
        caller.setDaemon(true);
        caller.start();
    }

    @ParameterizedTest
    @ValueSource(strings = {"call", "opening", "deletion"})
    void shutdownDoesNotWaitForWhatWaitsForTheTickThatAskedForIt(String waiter) {
        runner.run(context -> {
            Stage stage = context.getBean(Stage.class);
            Worlds worlds = context.getBean(Worlds.class);
            CompletableFuture<Integer> code = new CompletableFuture<>();
            inAJam(waiter, context, () -> {
                if (waiter.equals("deletion")) {
                    aside(() -> worlds.delete("a"));
                    linger();
                }
                code.complete(SpringApplication.exit(context, () -> 7));
            });

            assertThat(code).succeedsWithin(1, TimeUnit.MINUTES).isEqualTo(7);
            soon().until(() -> stage.log.contains("stop a") && stage.log.contains("stop b"));
        });
    }

    @Test
    void callBehindASlowTickIsWaitedForWhenAnotherCallAsks() {
        runner.run(context -> {
            Stage stage = context.getBean(Stage.class);
            Worlds worlds = context.getBean(Worlds.class);
            context.getBean(Jam.class).whenThrough = () -> stage.log.add("through");
            stage.cues.put("quit a", () -> SpringApplication.exit(context));
            inAJam("call", context, () -> {
                aside(() -> worlds.in("a", Auction.class).act("quit"));
                linger();
            });

            soon().until(() -> stage.log.contains("stop a"));
            assertThat(stage.log).containsSubsequence("through", "stop a");
        });
    }

    static class EndsTheJvm {
        /** Takes what waits, and who exits: the tick of a named or the default world, or a helper of a's tick. */
        public static void main(String[] arguments) {
            ApplicationContext context =
                    Exits.roomsWith(Jam.class, Latecomer.class, Ticker.class).run();
            Stage stage = context.getBean(Stage.class);
            stage.cues.put("stop a", () -> System.out.println("a is destroyed"));
            stage.cues.put("stop b", () -> System.out.println("b is destroyed"));
            context.getBean(Jam.class).whenThrough = () -> System.out.println("through");
            inAJam(arguments[0], context, () -> {
                if (arguments[1].equals("a")) {
                    System.exit(7);
                } else if (arguments[1].equals("helper")) {
                    context.getBean(Jam.class).parallelLoop.accept(() -> System.exit(7));
                } else if (arguments[1].equals("default")) {
                    context.getBean(Jam.class).parallelLoop.accept(() -> {
                        context.getBean(Ticker.class).step = () -> System.exit(7);
                        linger();
                    });
                } else {
                    stage.cues.put("tick b", () -> System.exit(7));
                    linger();
                }
            });
            pass(new CountDownLatch(1));
        }
    }

    @ParameterizedTest
    @CsvSource({"call, a", "opening, a", "call, helper", "opening, helper"})
    void shutdownHookDoesNotWaitForWhatWaitsForATickInSystemExit(String waiter, String exiter) {
        try (ChildJvm child = ChildJvm.start(EndsTheJvm.class, waiter, exiter)) {
            assertThat(child.awaitExit()).isEqualTo(7);
            assertThat(child.lines()).contains("b is destroyed").doesNotContain("through");
        }
    }

    @ParameterizedTest
    @CsvSource({"call, b", "opening, b", "call, default", "opening, default"})
    void exitInOneWorldWaitsForWhatIsBehindASlowTickOfAnother(String waiter, String exiter) {
        try (ChildJvm child = ChildJvm.start(EndsTheJvm.class, waiter, exiter)) {
            assertThat(child.awaitExit()).isEqualTo(7);
            assertThat(child.lines()).containsSubsequence("through", "a is destroyed");
        }
    }
}

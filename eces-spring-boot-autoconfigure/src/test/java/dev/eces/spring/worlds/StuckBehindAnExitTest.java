package dev.eces.spring.worlds;

import static dev.eces.spring.Fixtures.pass;
import static dev.eces.spring.Fixtures.soon;
import static org.assertj.core.api.Assertions.assertThat;

import dev.eces.core.Controller;
import dev.eces.spring.Fixtures;
import dev.eces.spring.autoconfigure.EcesAutoConfiguration;
import dev.eces.spring.autoconfigure.EcesTickAutoConfiguration;
import dev.eces.spring.autoconfigure.EcesWorldsAutoConfiguration;
import dev.eces.spring.internal.Stacks;
import dev.eces.spring.worlds.rooms.Rooms;
import dev.eces.spring.worlds.rooms.Rooms.Stage;
import dev.eces.store.testing.ChildJvm;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ApplicationContext;
import org.springframework.context.event.ContextRefreshedEvent;
import org.springframework.context.event.EventListener;

/** A tick asks for the shutdown while another thread waits for its world. The timeouts outlast each test's patience. */
class StuckBehindAnExitTest {

    static class Jam {
        final CountDownLatch ticking = new CountDownLatch(1);
        final CompletableFuture<Thread> waiter = new CompletableFuture<>();
        volatile boolean whileOpening;
    }

    @PerWorld
    static class Latecomer {
        private final Controller controller;
        private final Jam jam;

        Latecomer(Controller controller, Jam jam) {
            this.controller = controller;
            this.jam = jam;
        }

        @EventListener(ContextRefreshedEvent.class)
        void opened() {
            if (jam.whileOpening) {
                waitForTheTick();
            }
        }

        public void waitForTheTick() {
            jam.waiter.complete(Thread.currentThread());
            pass(jam.ticking);
            Fixtures.spawn(controller, new Rooms.Sign());
        }
    }

    private static void exitInAJam(String waiter, ApplicationContext context, Runnable exit) {
        Worlds worlds = context.getBean(Worlds.class);
        Jam jam = context.getBean(Jam.class);
        worlds.create("b");
        jam.whileOpening = waiter.equals("opening");
        context.getBean(Stage.class).cues.put("tick a", () -> {
            if (jam.waiter.isDone() && jam.ticking.getCount() > 0) {
                jam.ticking.countDown();
                soon().until(() -> Stacks.waitsInAWorld(jam.waiter.join()));
                exit.run();
            }
        });
        Thread caller = new Thread(() -> {
            try {
                worlds.create("a");
                worlds.in("a", Latecomer.class).waitForTheTick();
            } catch (RuntimeException shuttingDown) {
                // The world was closed under it.
            }
        });
        caller.setDaemon(true);
        caller.start();
    }

    @ParameterizedTest
    @ValueSource(strings = {"call", "opening"})
    void shutdownDoesNotWaitForWhatWaitsForTheTickThatAskedForIt(String waiter) {
        Rooms.inMemory()
                .withUserConfiguration(Jam.class, Latecomer.class)
                .withPropertyValues("eces.lock-timeout=70s", "eces.worlds.call-timeout=70s")
                .run(context -> {
                    Stage stage = context.getBean(Stage.class);
                    CompletableFuture<Integer> code = new CompletableFuture<>();
                    exitInAJam(waiter, context, () -> code.complete(SpringApplication.exit(context, () -> 7)));

                    assertThat(code.get(1, TimeUnit.MINUTES)).isEqualTo(7);
                    assertThat(stage.log).contains("stop b");
                    soon().until(() -> stage.log.contains("stop a"));
                });
    }

    @ImportAutoConfiguration({
        EcesAutoConfiguration.class,
        EcesTickAutoConfiguration.class,
        EcesWorldsAutoConfiguration.class
    })
    static class EndsTheJvm {
        public static void main(String[] arguments) {
            ApplicationContext context = new SpringApplicationBuilder(
                            EndsTheJvm.class, Rooms.class, Jam.class, Latecomer.class)
                    .web(WebApplicationType.NONE)
                    .run("--eces.lock-timeout=1h", "--eces.worlds.call-timeout=1h");
            context.getBean(Stage.class).cues.put("stop b", () -> System.out.println("b is destroyed"));
            exitInAJam(arguments[0], context, () -> System.exit(7));
            pass(new CountDownLatch(1));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"call", "opening"})
    void shutdownHookDoesNotWaitForWhatWaitsForATickInSystemExit(String waiter) {
        try (ChildJvm child = ChildJvm.start(EndsTheJvm.class, waiter)) {
            assertThat(child.awaitExit()).as("%s", child.lines()).isEqualTo(7);
            assertThat(child.lines()).contains("b is destroyed");
        }
    }
}

package dev.eces.spring.worlds;

import static dev.eces.spring.Fixtures.pass;
import static dev.eces.spring.Fixtures.soon;
import static org.assertj.core.api.Assertions.assertThat;

import dev.eces.spring.worlds.rooms.Rooms;
import dev.eces.spring.worlds.rooms.Rooms.Auction;
import dev.eces.spring.worlds.rooms.Rooms.Stage;
import dev.eces.store.testing.ChildJvm;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;

/** The timeouts outlast each test's patience, so a shutdown that waits one out fails here. */
class ExitFromAWorldTest {

    /** Has the world "a" run the exit at its cue, beside a world "b" that must close in order. */
    private static void exitAt(String cue, ApplicationContext context, Runnable exit) {
        Worlds worlds = context.getBean(Worlds.class);
        Stage stage = context.getBean(Stage.class);
        worlds.create("b");
        stage.cues.put(cue + " a", exit);
        Thread caller = new Thread(() -> {
            try {
                worlds.create("a");
                worlds.in("a", Auction.class).bid("Ann");
                worlds.in("a", Auction.class).act("call");
            } catch (WorldUnavailableException shuttingDown) {
                // The exit came first.
            }
        });
        caller.setDaemon(true);
        caller.start();
    }

    @ParameterizedTest
    @ValueSource(strings = {"call", "tick", "hear", "start"})
    void shutdownNeverWaitsForTheThreadThatAskedForIt(String cue) {
        Rooms.inMemory()
                .withPropertyValues("eces.lock-timeout=70s", "eces.worlds.call-timeout=70s")
                .run(context -> {
                    Stage stage = context.getBean(Stage.class);
                    CompletableFuture<Integer> code = new CompletableFuture<>();
                    exitAt(cue, context, () -> code.complete(SpringApplication.exit(context, () -> 7)));

                    assertThat(code.get(1, TimeUnit.MINUTES)).isEqualTo(7);
                    assertThat(stage.log).contains("stop b");
                    soon().until(() -> stage.log.contains("stop a"));
                });
    }

    static class EndsTheJvm {
        public static void main(String[] arguments) {
            ApplicationContext context = Exits.roomsWith().run();
            context.getBean(Stage.class).cues.put("stop b", () -> System.out.println("b is destroyed"));
            exitAt(arguments[0], context, () -> System.exit(7));
            pass(new CountDownLatch(1));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"call", "tick", "hear", "start"})
    void shutdownHookDoesNotWaitForTheThreadThatIsInSystemExit(String cue) {
        try (ChildJvm child = ChildJvm.start(EndsTheJvm.class, cue)) {
            assertThat(child.awaitExit()).as("%s", child.lines()).isEqualTo(7);
            assertThat(child.lines()).contains("b is destroyed");
        }
    }

    @PerWorld
    static class Quitter {
        private final ConfigurableApplicationContext context;

        Quitter(ConfigurableApplicationContext context) {
            this.context = context;
        }

        public void quit() {
            context.close();
        }
    }

    @Test
    void worldWhoseBeanClosesItsContextOpensAgain() {
        Rooms.inMemory().withUserConfiguration(Quitter.class).run(context -> {
            Worlds worlds = context.getBean(Worlds.class);
            worlds.create("a");

            worlds.in("a", Quitter.class).quit();

            assertThat(worlds.in("a", Auction.class).bidders()).isEmpty();
            assertThat(context.getBean(Stage.class).log).containsExactly("start a", "stop a", "start a");
        });
    }
}

package dev.eces.spring.worlds;

import static dev.eces.spring.Fixtures.pass;
import static dev.eces.spring.Fixtures.soon;
import static dev.eces.spring.worlds.Exits.linger;
import static org.assertj.core.api.Assertions.assertThat;

import dev.eces.core.ComponentStatus;
import dev.eces.core.Controller;
import dev.eces.core.Entity;
import dev.eces.core.Mapper;
import dev.eces.core.MapperSpace;
import dev.eces.core.RootSystem;
import dev.eces.core.annotations.ComponentStateIs;
import dev.eces.core.engine.Engine;
import dev.eces.spring.Fixtures;
import dev.eces.spring.internal.Stacks;
import dev.eces.spring.worlds.Exits.Cell;
import dev.eces.spring.worlds.Exits.Ticker;
import dev.eces.spring.worlds.rooms.Rooms.Auction;
import dev.eces.spring.worlds.rooms.Rooms.Stage;
import dev.eces.store.testing.ChildJvm;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.context.ApplicationContext;

/** {@code System.exit} where the default world and a named one both tick. The timeouts outlast each test's patience. */
class ExitAcrossWorldsTest {
    /** A listener of the default world. */
    static class Quitter extends RootSystem {
        @ComponentStateIs(State = ComponentStatus.New, async = true)
        public void onCell(Cell cell) {
            System.exit(7);
        }
    }

    /** Hands the world's engine out, for threads that have no errand in it. */
    @PerWorld
    static class Leak {
        Leak(Engine engine) {
            Scenes.ENGINE.complete(engine);
        }
    }

    static class Scenes {
        static final CompletableFuture<Engine> ENGINE = new CompletableFuture<>();

        private final CompletableFuture<Thread> writer = new CompletableFuture<>();
        private final CountDownLatch held = new CountDownLatch(1);

        /** Takes the scene, and whether threads are virtual. */
        public static void main(String[] arguments) {
            ApplicationContext context = Exits.roomsWith(Leak.class, Ticker.class, Quitter.class)
                    .run("--spring.threads.virtual.enabled=" + arguments[1]);
            context.getBean(Worlds.class).create("a");
            new Scenes().play(arguments[0], context, ENGINE.join());
            pass(new CountDownLatch(1));
        }

        private void play(String scene, ApplicationContext context, Engine engine) {
            Stage stage = context.getBean(Stage.class);
            Ticker ticker = context.getBean(Ticker.class);
            Auction auction = context.getBean(Worlds.class).in("a", Auction.class);
            Controller world = engine.getController();
            Mapper<Cell> cells = world.getMapper(Cell.class);
            Entity entity = Fixtures.spawn(world, new Cell());
            Fixtures.spawn(world, new Cell());
            stage.cues.put("stop a", () -> System.out.println("a is destroyed"));
            stage.cues.put("write a", () -> {
                writer.complete(Thread.currentThread());
                cells.updateComponent(cells.getOptimistic(entity), () -> {});
                System.out.println("written");
            });
            switch (scene) {
                case "helper" -> {
                    stage.cues.put("tick a", () -> exitOnAHelper(engine));
                    pass(held);
                    ticker.step = () -> auction.act("write");
                }
                case "default tick", "default listener" -> {
                    try (MapperSpace space = world.startMapperSpace()) {
                        cells.get(entity);
                        new Thread(() -> auction.act("write")).start();
                        awaitAStuckWriter();
                        if (scene.equals("default tick")) {
                            ticker.step = () -> System.exit(7);
                        } else {
                            Fixtures.spawn(context.getBean(Controller.class), new Cell());
                        }
                        linger();
                    }
                }
                case "listener" -> {
                    stage.cues.put(
                            "hear a",
                            () -> world.atomically(() -> {
                                cells.get(entity);
                                linger();
                                System.exit(7);
                            }));
                    auction.bid("Ann");
                }
                default -> throw new AssertionError(scene);
            }
        }

        private void exitOnAHelper(Engine engine) {
            Exits.onAHelper(engine, () -> {
                held.countDown();
                awaitAStuckWriter();
                System.exit(7);
            });
        }

        private void awaitAStuckWriter() {
            soon().until(() -> writer.isDone() && Stacks.waitsInAWorld(writer.join()));
        }
    }

    private static List<String> linesOf(String scene, boolean virtual) {
        try (ChildJvm child = ChildJvm.start(Scenes.class, scene, String.valueOf(virtual))) {
            assertThat(child.awaitExit()).as("%s", child.lines()).isEqualTo(7);
            return child.lines();
        }
    }

    @Test
    void helpersExitDoesNotWaitForTheDefaultTickThatCallsItsWorld() {
        assertThat(linesOf("helper", false)).doesNotContain("written");
    }

    @ParameterizedTest
    @ValueSource(strings = {"default tick", "default listener"})
    void defaultWorldsExitWaitsForACallBehindAUsersSpace(String scene) {
        assertThat(linesOf(scene, false)).containsSubsequence("written", "a is destroyed");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void listenersExitDoesNotWaitForTheTickBehindItsLock(boolean virtual) {
        assertThat(linesOf("listener", virtual)).contains("a is destroyed");
    }
}

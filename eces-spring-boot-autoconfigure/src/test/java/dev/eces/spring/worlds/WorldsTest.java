package dev.eces.spring.worlds;

import static dev.eces.spring.Fixtures.pass;
import static dev.eces.spring.Fixtures.soon;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.eces.core.Controller;
import dev.eces.core.spi.ControllerAccess;
import dev.eces.spring.Fixtures;
import dev.eces.spring.worlds.rooms.Rooms;
import dev.eces.spring.worlds.rooms.Rooms.Auction;
import dev.eces.spring.worlds.rooms.Rooms.Stage;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executors;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.InitializingBean;

class WorldsTest {

    private static void inRooms(BiConsumer<Worlds, Stage> test, String... properties) {
        Rooms.inMemory()
                .withPropertyValues(properties)
                .run(context -> test.accept(context.getBean(Worlds.class), context.getBean(Stage.class)));
    }

    static void assertUnavailable(Throwable failure, boolean mayHaveRun, String... words) {
        assertThat(failure).hasMessageContainingAll(words);
        assertThat(failure).isInstanceOfSatisfying(WorldUnavailableException.class, unavailable -> assertThat(
                        unavailable.mayHaveRun())
                .isEqualTo(mayHaveRun));
    }

    @Test
    void eachWorldHasItsOwnBeansDataListenersAndTicks() {
        Rooms.inMemory().run(context -> {
            Worlds worlds = context.getBean(Worlds.class);
            Stage stage = context.getBean(Stage.class);
            assertThat(List.of(worlds.create("b"), worlds.create("a"), worlds.create("a")))
                    .containsExactly(true, true, false);
            assertThat(stage.log).containsExactly("start b", "start a");

            worlds.in("a", Auction.class).bid("Ann");
            worlds.in("b", Auction.class).bid("Bob");

            assertThat(worlds.names()).containsExactly("a", "b");
            assertThat(worlds.in("a", Auction.class).bidders()).containsExactly("Ann");
            soon().until(() -> stage.log.size() == 4 && stage.ticks("a") > 2 && stage.ticks("b") > 2);
            assertThat(stage.log).contains("a heard Ann", "b heard Bob");
            ControllerAccess own = ControllerAccess.of(context.getBean(Controller.class));
            assertThat(own.entityCount()).isZero();
            assertThat(own.systems()).isEmpty();
        });
    }

    @Test
    void deletedWorldIsGoneAndItsNameIsFreeAgain() {
        inRooms((worlds, stage) -> {
            Auction auction = worlds.in("a", Auction.class);
            worlds.create("a");
            auction.bid("Ann");

            assertThat(List.of(worlds.delete("a"), worlds.delete("a"))).containsExactly(true, false);

            assertThat(stage.log).containsExactly("start a", "a heard Ann", "stop a");
            assertThat(worlds.names()).isEmpty();
            assertThatThrownBy(auction::bidders).isInstanceOf(NoSuchWorldException.class);
            worlds.create("a");
            assertThat(auction.bidders()).isEmpty();
        });
    }

    @Test
    void callsIntoOneWorldRunAtTheSameTime() {
        inRooms((worlds, stage) -> {
            CountDownLatch all = new CountDownLatch(20);
            stage.cues.put("meet a", () -> {
                all.countDown();
                pass(all);
            });
            worlds.create("a");
            var callers = Executors.newCachedThreadPool();
            IntStream.range(0, 20)
                    .mapToObj(i -> CompletableFuture.runAsync(
                            () -> worlds.in("a", Auction.class).act("meet"), callers))
                    .toList()
                    .forEach(CompletableFuture::join);
            callers.shutdown();
            assertThat(all.getCount()).isZero();
        });
    }

    @Test
    void callThatOutlastsTheTimeoutMayHaveRunAndDoesEnd() {
        inRooms(
                (worlds, stage) -> {
                    CountDownLatch late = new CountDownLatch(1);
                    stage.cues.put("wait a", () -> {
                        stage.log.add("began");
                        pass(late);
                        stage.log.add("ended");
                    });
                    soon().ignoreExceptions().until(() -> !worlds.create("a"));

                    // A call that has not begun within its timeout is withdrawn.
                    while (!stage.log.contains("began")) {
                        assertUnavailable(
                                catchThrowable(
                                        () -> worlds.in("a", Auction.class).act("wait")),
                                true,
                                "eces.worlds.call-timeout");
                    }

                    late.countDown();
                    soon().until(() -> stage.log.contains("ended"));
                },
                "eces.worlds.call-timeout=1s");
    }

    @Test
    void worldThatCannotStartIsNotCreated() {
        inRooms((worlds, stage) -> {
            stage.cues.put("start a", () -> {
                throw new ArithmeticException("no hammer");
            });
            assertUnavailable(catchThrowable(() -> worlds.create("a")), false, "'a'", "no hammer");
            assertThat(worlds.names()).isEmpty();

            stage.cues.clear();
            assertThat(worlds.create("a")).isTrue();
        });
    }

    @Test
    void worldsPastTheLimitAreRefusedUntilOneGoes() {
        inRooms(
                (worlds, stage) -> {
                    worlds.create("a");
                    assertUnavailable(catchThrowable(() -> worlds.create("b")), false, "eces.worlds.max-open");
                    assertThat(worlds.create("a")).isFalse();
                    assertThat(worlds.names()).containsExactly("a");
                    worlds.delete("a");
                    assertThat(worlds.create("b")).isTrue();
                },
                "eces.worlds.max-open=1");
    }

    @Test
    void badNamesAreRefused() {
        inRooms((worlds, stage) -> {
            for (String name : List.of("", "x".repeat(201), "a\nb", "\ud800")) {
                assertThatIllegalArgumentException()
                        .isThrownBy(() -> worlds.create(name))
                        .withMessageContaining("1 to 200 characters");
                assertThatIllegalArgumentException().isThrownBy(() -> worlds.in(name, Auction.class));
                assertThatIllegalArgumentException().isThrownBy(() -> worlds.delete(name));
            }
            assertThat(worlds.create("😀".repeat(200))).isTrue();
        });
    }

    @Test
    void callMayDeleteItsOwnWorld() {
        inRooms(
                (worlds, stage) -> {
                    stage.cues.put("end a", () -> worlds.delete("a"));
                    worlds.create("a");
                    worlds.in("a", Auction.class).act("end");
                    assertThat(worlds.names()).isEmpty();
                },
                "eces.worlds.call-timeout=5m");
    }

    @Test
    void callThatHasDeletedItsWorldMayCreateItAnew() {
        inRooms((worlds, stage) -> {
            worlds.create("a");
            Auction auction = worlds.in("a", Auction.class);
            auction.bid("Ann");
            stage.cues.put(
                    "reset a", () -> assertThat(List.of(worlds.create("a"), worlds.delete("a"), worlds.create("a")))
                            .containsExactly(false, true, true));

            auction.act("reset");

            assertThat(auction.bidders()).isEmpty();
        });
    }

    @Test
    void tickThatWouldWaitForItselfIsToldSo() {
        inRooms((worlds, stage) -> {
            CompletableFuture<List<Throwable>> refusals = new CompletableFuture<>();
            stage.cues.put(
                    "tick a",
                    () -> refusals.complete(List.of(
                            catchThrowable(() -> worlds.delete("a")),
                            catchThrowable(() -> worlds.in("a", Auction.class).bid("Ann")))));
            worlds.create("a");
            soon().until(refusals::isDone);
            assertThat(refusals.join()).allSatisfy(refusal -> assertThat(refusal)
                    .isInstanceOf(IllegalStateException.class)
                    .hasMessageContaining("its own"));
        });
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void asyncListenerThatWouldWaitForItselfIsToldSo(boolean virtual) {
        Rooms.inMemory()
                .withPropertyValues("spring.threads.virtual.enabled=" + virtual)
                .run(context -> {
                    Worlds worlds = context.getBean(Worlds.class);
                    Stage stage = context.getBean(Stage.class);
                    CompletableFuture<Throwable> refusal = new CompletableFuture<>();
                    stage.cues.put("hear a", () -> refusal.complete(catchThrowable(() -> worlds.delete("a"))));
                    worlds.create("a");
                    worlds.in("a", Auction.class).bid("Ann");

                    soon().until(refusal::isDone);
                    assertThat(refusal.join())
                            .isInstanceOf(IllegalStateException.class)
                            .hasMessageContaining("its own");
                });
    }

    @Test
    void shutdownLetsARunningCallEndAndRefusesTheNext() {
        Rooms.inMemory().run(context -> {
            Worlds worlds = context.getBean(Worlds.class);
            Stage stage = context.getBean(Stage.class);
            Auction auction = worlds.in("a", Auction.class);
            CountDownLatch running = new CountDownLatch(1);
            stage.cues.put("slow a", () -> {
                running.countDown();
                soon().until(() -> catchThrowable(auction::bidders) != null);
                stage.log.add("ended");
            });
            worlds.create("a");
            var call = CompletableFuture.runAsync(() -> auction.act("slow"));
            pass(running);

            context.close();

            call.join();
            assertThat(stage.log).containsExactly("start a", "ended", "stop a");
            assertUnavailable(catchThrowable(auction::bidders), false, "shuts down");
        });
    }

    @Test
    void stoppedContextKeepsItsWorldsAndTicksAgainWhenItStarts() {
        Rooms.inMemory().run(context -> {
            Worlds worlds = context.getBean(Worlds.class);
            Stage stage = context.getBean(Stage.class);
            worlds.create("a");
            worlds.in("a", Auction.class).bid("Ann");

            context.stop();
            int ticks = stage.ticks("a");
            worlds.create("b");
            soon().until(() -> stage.ticks("b") > 3);
            assertThat(stage.ticks("a")).isEqualTo(ticks);

            context.start();
            soon().until(() -> stage.ticks("a") > ticks);
            assertThat(worlds.in("a", Auction.class).bidders()).containsExactly("Ann");
        });
    }

    record Early(Worlds worlds) implements InitializingBean {
        @Override
        public void afterPropertiesSet() {
            assertThatIllegalStateException()
                    .isThrownBy(() -> worlds.create("a"))
                    .withMessageContaining("ApplicationRunner");
        }
    }

    @Test
    void singletonThatNamesAWorldTooEarlyIsToldWhenToDoIt() {
        Rooms.inMemory().withBean(Early.class).run(context -> assertThat(context)
                .hasNotFailed());
    }

    @Test
    void applicationWithoutWorldsGetsNoThread() {
        Set<Thread> before = Thread.getAllStackTraces().keySet();
        Fixtures.runner().run(context -> {
            assertThat(context.getBean(Worlds.class).names()).isEmpty();
            assertThat(Thread.getAllStackTraces().keySet())
                    .filteredOn(thread -> !before.contains(thread))
                    .noneMatch(thread -> thread.getName().startsWith("eces-worlds"));
        });
    }
}

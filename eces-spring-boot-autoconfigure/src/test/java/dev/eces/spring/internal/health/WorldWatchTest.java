package dev.eces.spring.internal.health;

import static dev.eces.spring.Fixtures.soon;
import static dev.eces.spring.Fixtures.spawn;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.eces.core.ComponentStatus;
import dev.eces.core.Controller;
import dev.eces.core.Entity;
import dev.eces.core.MapperSpace;
import dev.eces.core.annotations.ComponentStateIs;
import dev.eces.core.engine.Engine;
import dev.eces.core.engine.EntitySystem;
import dev.eces.core.exceptions.MapperException;
import dev.eces.spring.Fixtures.Mover;
import dev.eces.spring.Fixtures.Position;
import dev.eces.spring.LogLines;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The watch has a clock of the test's, and looks when the test says so. */
class WorldWatchTest {
    private static final Duration PATIENCE = Duration.ofMinutes(1);

    private final AtomicLong now = new AtomicLong();
    private final LogLines log = new LogLines("dev.eces.watchdog");
    private Controller controller;
    private Engine engine;
    private WorldWatch watch;

    /** Stays in whatever calls it until it is let go. */
    static final class Stop {
        private final Semaphore arrived = new Semaphore(0);
        private final Semaphore mayGo = new Semaphore(0);
        private Thread thread;

        void stayHere() {
            arrived.release();
            mayGo.acquireUninterruptibly();
        }

        void reachFrom(String name, Runnable work) throws InterruptedException {
            thread = new Thread(work, name);
            thread.setDaemon(true);
            thread.start();
            assertThat(arrived.tryAcquire(1, TimeUnit.MINUTES)).isTrue();
        }

        void letGo() throws InterruptedException {
            mayGo.release();
            thread.join();
        }
    }

    static class Slow extends EntitySystem {
        final Stop stop = new Stop();

        @Override
        public void update(float deltaTime) {
            stop.stayHere();
        }
    }

    static class Moody extends EntitySystem {
        volatile boolean broken = true;

        @Override
        public void update(float deltaTime) {
            if (broken) {
                throw new IllegalStateException("an expected failure");
            }
        }

        @ComponentStateIs(State = ComponentStatus.New)
        void placed(Position position) {
            update(0);
        }

        @ComponentStateIs(State = ComponentStatus.New, async = true)
        void later(Position position) {}
    }

    private void open(Controller.Builder builder) {
        controller = builder.build();
        engine = new Engine(controller);
        watch = new WorldWatch(controller, "test", now::get);
    }

    private void lookAfter(Duration time) {
        now.addAndGet(time.toNanos());
        watch.patrol();
    }

    private Stop read() throws InterruptedException {
        Entity entity = spawn(controller, new Position(1));
        Stop stop = new Stop();
        stop.reachFrom("reader", () -> {
            try (MapperSpace unused = controller.startMapperSpace()) {
                controller.getMapper(Position.class).get(entity);
                stop.stayHere();
            }
        });
        return stop;
    }

    private List<String> warnings() {
        return log.with("orld 'test'");
    }

    @AfterEach
    void close() {
        log.close();
        controller.close();
    }

    @Test
    void systemThatHoldsTheWorldIsLoggedAfterASecondAndDownAfterTheTimeout() throws Exception {
        open(Controller.builder().lockTimeout(PATIENCE));
        Slow slow = new Slow();
        engine.addSystem(slow);
        slow.stop.reachFrom("ticker", () -> engine.update(1));

        lookAfter(Duration.ZERO);
        lookAfter(Duration.ofMillis(999));
        assertThat(warnings()).isEmpty();

        lookAfter(Duration.ofMillis(1));
        assertThat(watch.check().up()).isTrue();

        lookAfter(PATIENCE);
        assertThat(watch.check().up()).isFalse();
        assertThat(watch.check().details())
                .containsEntry("problem", "World 'test' has been held for 61000 ms")
                .containsEntry("holder", "system Slow on thread 'ticker'");
        assertThat(warnings())
                .singleElement()
                .asString()
                .startsWith("World 'test' has been held for 1000 ms by system Slow on thread 'ticker' (time 1).")
                .contains("Slow.update(");

        slow.stop.letGo();
        assertThat(watch.check().up()).isTrue();
        assertThat(watch.check().details()).containsOnlyKeys("failing", "asyncQueue");
    }

    @Test
    void repeatsAreThinnedOutButNeverOneThatTurnsHealthDown() throws Exception {
        open(Controller.builder().lockTimeout(PATIENCE));
        Slow slow = new Slow();
        engine.addSystem(slow);

        for (int time = 1; time <= 6; time++) {
            slow.stop.reachFrom("ticker", () -> engine.update(1));
            lookAfter(Duration.ZERO);
            lookAfter(Duration.ofSeconds(40));
            lookAfter(Duration.ofSeconds(time == 6 ? 40 : 1));
            slow.stop.letGo();
        }

        assertThat(warnings())
                .map(line -> line.replaceAll("(?s).*\\(time (\\d).*", "$1"))
                .containsExactly("1", "2", "4", "6");
    }

    @Test
    void readerThatTheTickWaitsForIsNamedWithItsStack() throws Exception {
        open(Controller.builder().lockTimeout(PATIENCE));
        engine.addSystem(new Mover());
        Stop reader = read();
        lookAfter(Duration.ZERO);
        lookAfter(PATIENCE.multipliedBy(2));
        assertThat(watch.check().up()).as("a space that is in no tick's way").isTrue();

        Thread tick = new Thread(() -> engine.update(1));
        tick.start();
        soon().atMost(PATIENCE).until(() -> tick.getState() == Thread.State.TIMED_WAITING);
        lookAfter(Duration.ZERO);
        lookAfter(Duration.ofSeconds(1));
        reader.letGo();
        tick.join();

        assertThat(warnings())
                .singleElement()
                .asString()
                .startsWith("The tick has waited 1000 ms for world 'test', held by thread 'reader' (time 1).")
                .contains("Stop.stayHere(");
    }

    @Test
    void staysDownAcrossTicksThatGiveUpAndIsUpWhenTheReaderLeavesWithoutAnotherTick() throws Exception {
        open(Controller.builder().lockTimeout(Duration.ofMillis(20)));
        engine.addSystem(new Mover());
        Stop reader = read();

        for (int i = 0; i < 2; i++) {
            assertThatThrownBy(() -> engine.update(1)).isInstanceOf(MapperException.class);
            lookAfter(Duration.ZERO);
            lookAfter(Duration.ofMillis(15));
        }
        assertThat(watch.check().up()).isFalse();
        assertThat(watch.check().details()).containsEntry("holder", "thread 'reader'");

        reader.letGo();
        assertThat(watch.check().up()).isTrue();

        Stop next = read();
        lookAfter(Duration.ofSeconds(1));
        assertThat(watch.check().up())
                .as("a later reader, whom no tick has waited for")
                .isTrue();
        next.letGo();
    }

    @Test
    void exclusiveWorkIsNotLoggedUntilItTurnsHealthDown() throws Exception {
        open(Controller.builder().lockTimeout(PATIENCE));
        Stop stop = new Stop();
        stop.reachFrom("importer", () -> engine.exclusively(stop::stayHere));

        lookAfter(Duration.ZERO);
        lookAfter(PATIENCE);
        assertThat(warnings()).isEmpty();

        lookAfter(Duration.ofMillis(1));
        assertThat(watch.check().up()).isFalse();
        assertThat(warnings()).singleElement().asString().contains("by thread 'importer'");
        stop.letGo();
    }

    @Test
    void detailsNameWhatFailedLastAndTheQueueWhileHealthStaysUp() {
        List<Runnable> tasks = new ArrayList<>();
        open(Controller.builder().listenerExecutor(tasks::add));
        Moody moody = new Moody();
        engine.addSystem(moody);

        spawn(controller, new Position(1));
        assertThatThrownBy(() -> engine.update(1)).isInstanceOf(IllegalStateException.class);
        assertThat(watch.check())
                .isEqualTo(new HealthCheck.Verdict(
                        true, Map.of("failing", List.of("Moody", "Moody.placed"), "asyncQueue", 1)));

        moody.broken = false;
        spawn(controller, new Position(2));
        engine.update(1);
        tasks.forEach(Runnable::run);
        assertThat(watch.check().details()).isEqualTo(Map.of("failing", List.of(), "asyncQueue", 0));
    }

    @Test
    void manyWatchesShareOneThreadThatEndsWithTheLast() {
        open(Controller.builder());
        Watchdog watchdog = new Watchdog("a test's watchdog");
        List<WorldWatch> watches = Stream.generate(() -> new WorldWatch(controller, null, now::get))
                .limit(100)
                .toList();
        Supplier<Long> threads = () -> Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().equals("a test's watchdog"))
                .count();

        watches.forEach(watchdog::add);
        assertThat(threads.get()).isOne();

        watches.forEach(watchdog::remove);
        soon().atMost(PATIENCE).until(() -> threads.get() == 0);
    }
}

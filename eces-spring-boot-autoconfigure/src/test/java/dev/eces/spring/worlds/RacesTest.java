package dev.eces.spring.worlds;

import static dev.eces.spring.Fixtures.soon;
import static org.assertj.core.api.Assertions.assertThat;

import dev.eces.core.Controller;
import dev.eces.spring.worlds.rooms.Rooms;
import dev.eces.spring.worlds.rooms.Rooms.Auction;
import dev.eces.store.testing.OnDatabases;
import dev.eces.store.testing.TestDatabase;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import jakarta.annotation.PreDestroy;
import java.lang.ref.WeakReference;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;

/** Calls race with create, delete, sleep and the shutdown. The properties races.seed and races.calls vary it. */
class RacesTest {
    private static final long SEED = Long.getLong("races.seed", 7);
    private static final int CALLS = Integer.getInteger("races.calls", 1500);
    private static final List<String> KEPT = List.of("kept 1", "kept 2");
    private static final List<String> DOOMED = List.of("doomed 1", "doomed 2");

    private final Witness witness = new Witness();
    private final Set<String> acknowledged = ConcurrentHashMap.newKeySet();
    private final Set<String> refused = ConcurrentHashMap.newKeySet();
    private final Map<String, AtomicInteger> creationsLessDeletions = new ConcurrentHashMap<>();
    private volatile boolean closing;

    static class Witness {
        final Queue<String> ran = new ConcurrentLinkedQueue<>();
        final Queue<String> faults = new ConcurrentLinkedQueue<>();
        final Set<String> open = ConcurrentHashMap.newKeySet();
        final Queue<WeakReference<Object>> parts = new ConcurrentLinkedQueue<>();
        final AtomicInteger sleeps = new AtomicInteger();
    }

    @PerWorld
    static class Desk {
        private final Auction auction;
        private final String world;
        private final Witness witness;
        private volatile boolean closed;

        Desk(Auction auction, Controller controller, WorldName name, Witness witness) {
            this.auction = auction;
            this.world = name.value();
            this.witness = witness;
            if (!witness.open.add(world)) {
                witness.faults.add(world + " was open twice");
            }
            witness.parts.add(new WeakReference<>(controller));
            witness.parts.add(new WeakReference<>(this));
        }

        public void bid(String id) {
            witness.ran.add(id);
            auction.bid(id);
            if (closed) {
                witness.faults.add(world + " closed under " + id);
            }
        }

        @PreDestroy
        void close() {
            closed = true;
            witness.open.remove(world);
            witness.sleeps.addAndGet(KEPT.contains(world) ? 1 : 0);
        }
    }

    private ApplicationContextRunner on(TestDatabase database) {
        return Rooms.on(database)
                .withBean(Witness.class, () -> witness)
                .withBean(SimpleMeterRegistry.class)
                .withUserConfiguration(Desk.class)
                .withPropertyValues("eces.worlds.call-timeout=2m", "eces.store.timeout=2m");
    }

    @OnDatabases
    void eachCallRunsOnceOrThrowsTheRightExceptionAndNothingAcknowledgedIsLost(TestDatabase database) {
        on(database).withPropertyValues("eces.worlds.idle-timeout=1ms").run(context -> {
            Worlds worlds = context.getBean(Worlds.class);
            KEPT.forEach(worlds::create);
            List<CompletableFuture<Void>> clients = IntStream.range(0, 6)
                    .mapToObj(client ->
                            CompletableFuture.runAsync(() -> race(worlds, client), task -> new Thread(task).start()))
                    .toList();
            soon().atMost(Duration.ofMinutes(10))
                    .until(() -> (acknowledged.size() > CALLS && witness.sleeps.get() > 5)
                            || clients.stream().anyMatch(CompletableFuture::isDone));
            closing = true;
            context.close();
            clients.forEach(CompletableFuture::join);
        });

        assertThat(witness.faults).isEmpty();
        assertThat(witness.open).isEmpty();
        assertThat(witness.ran).doesNotHaveDuplicates();
        assertThat(Set.copyOf(witness.ran)).isEqualTo(acknowledged);
        assertThat(refused).isNotEmpty();
        on(database).run(context -> {
            Worlds worlds = context.getBean(Worlds.class);
            for (String name : KEPT) {
                assertThat(worlds.in(name, Auction.class).bidders().stream().sorted())
                        .containsExactlyElementsOf(acknowledged.stream()
                                .filter(id -> id.startsWith(name))
                                .sorted()
                                .toList());
            }
            for (String name : DOOMED) {
                assertThat(creationsLessDeletions.get(name))
                        .hasValue(worlds.names().contains(name) ? 1 : 0);
            }
        });
    }

    private void race(Worlds worlds, int client) {
        Random random = new Random(SEED * 31 + client);
        for (int step = 0; ; step++) {
            boolean doomed = random.nextBoolean();
            String name = (doomed ? DOOMED : KEPT).get(random.nextInt(2));
            String id = name + "/" + client + "/" + step;
            AtomicInteger balance = creationsLessDeletions.computeIfAbsent(name, unused -> new AtomicInteger());
            try {
                switch (random.nextInt(12)) {
                    case 0 -> balance.addAndGet(worlds.create(name) ? 1 : 0);
                    case 1 -> balance.addAndGet(doomed && worlds.delete(name) ? -1 : 0);
                    case 2 -> LockSupport.parkNanos(random.nextInt(30_000_000));
                    default -> {
                        worlds.in(name, Desk.class).bid(id);
                        acknowledged.add(id);
                    }
                }
            } catch (NoSuchWorldException gone) {
                assertThat(doomed).as("%s exists", name).isTrue();
                refused.add(id);
            } catch (WorldUnavailableException unavailable) {
                if (!closing || unavailable.mayHaveRun()) {
                    throw unavailable;
                }
                return;
            }
        }
    }

    @OnDatabases
    void deletedWorldLeavesNoRowThreadMeterOrHeap(TestDatabase database) {
        Set<Thread> before = Thread.getAllStackTraces().keySet();
        on(database).run(context -> {
            Worlds worlds = context.getBean(Worlds.class);
            MeterRegistry meters = context.getBean(MeterRegistry.class);
            Rooms.Stage stage = context.getBean(Rooms.Stage.class);
            for (int i = 0; i < 20; i++) {
                String name = "tenant " + i;
                worlds.create(name);
                worlds.in(name, Desk.class).bid("Ann");
            }
            soon().until(() -> worlds.names().stream().allMatch(name -> stage.ticks(name) > 0));

            worlds.names().forEach(worlds::delete);

            assertThat(database.query("SELECT name FROM eces_world")).containsExactly("default");
            assertThat(database.query("SELECT world FROM eces_component UNION SELECT world FROM eces_call"))
                    .isEmpty();
            assertThat(meters.getMeters())
                    .noneMatch(meter -> meter.getId().toString().contains("tenant"));
            soon().atMost(Duration.ofMinutes(1))
                    .pollInterval(Duration.ofMillis(200))
                    .untilAsserted(() -> {
                        System.gc();
                        assertThat(witness.parts).hasSize(40).allMatch(part -> part.get() == null);
                        assertThat(Thread.getAllStackTraces().keySet())
                                .noneMatch(thread -> thread.getName().contains("tenant"));
                    });
        });
        soon().atMost(Duration.ofMinutes(1))
                .untilAsserted(() -> assertThat(Thread.getAllStackTraces().keySet())
                        .filteredOn(thread -> !before.contains(thread))
                        .noneMatch(thread -> thread.getName().startsWith("eces-worlds")));
    }
}

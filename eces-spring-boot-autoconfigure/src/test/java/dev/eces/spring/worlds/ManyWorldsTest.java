package dev.eces.spring.worlds;

import static dev.eces.spring.Fixtures.soon;
import static org.assertj.core.api.Assertions.assertThat;

import dev.eces.spring.worlds.rooms.Rooms;
import dev.eces.spring.worlds.rooms.Rooms.Auction;
import dev.eces.spring.worlds.rooms.Rooms.Stage;
import dev.eces.store.testing.OnDatabases;
import dev.eces.store.testing.TestDatabase;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

class ManyWorldsTest {
    private static final Duration PATIENCE = Duration.ofMinutes(5);

    @OnDatabases
    void thousandWorldsTickOnFewThreadsAndConnectionsWhileTwelveAreStuck(TestDatabase database) {
        List<String> names = IntStream.range(0, 1000).mapToObj(i -> "w" + i).toList();
        List<String> sleepers = names.subList(0, 12);
        List<String> others = names.subList(12, names.size());
        Set<Thread> before = Thread.getAllStackTraces().keySet();
        Rooms.on(database)
                .withPropertyValues("eces.tick.interval=50ms", "eces.lock-timeout=10m")
                .run(context -> {
                    Worlds worlds = context.getBean(Worlds.class);
                    Stage stage = context.getBean(Stage.class);
                    for (String name : names) {
                        worlds.create(name);
                        worlds.in(name, Auction.class).bid("Ann");
                    }
                    CompletableFuture<Void> morning = new CompletableFuture<>();
                    Set<String> asleep = ConcurrentHashMap.newKeySet();
                    sleepers.forEach(name -> stage.cues.put("tick " + name, () -> {
                        asleep.add(name);
                        morning.join();
                    }));
                    try {
                        soon().atMost(PATIENCE).until(() -> asleep.size() == sleepers.size());
                        List<Integer> goals = others.stream()
                                .map(name -> stage.ticks(name) + 20)
                                .toList();
                        soon().atMost(PATIENCE).until(() -> IntStream.range(0, goals.size())
                                .allMatch(i -> stage.ticks(others.get(i)) >= goals.get(i)));

                        // Idle threads end after a while, so those that a hiccup of the machine added do not count.
                        soon().atMost(Duration.ofMinutes(1))
                                .pollInterval(Duration.ofMillis(200))
                                .untilAsserted(() -> assertThat(
                                                Thread.getAllStackTraces().keySet())
                                        .filteredOn(thread -> !before.contains(thread))
                                        .hasSizeLessThan(60));
                        if (database.kind() == TestDatabase.Kind.POSTGRES) {
                            assertThat(database.query(
                                            "SELECT pid FROM pg_stat_activity WHERE datname = current_database()"))
                                    .hasSizeLessThan(8);
                        }
                    } finally {
                        morning.complete(null);
                    }
                });
        assertThat(database.query("SELECT count(DISTINCT world) FROM eces_component"))
                .containsExactly("1000");
    }
}

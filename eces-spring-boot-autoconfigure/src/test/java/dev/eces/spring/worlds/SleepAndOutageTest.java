package dev.eces.spring.worlds;

import static dev.eces.spring.Fixtures.soon;
import static dev.eces.spring.Fixtures.spawn;
import static dev.eces.spring.worlds.WorldsTest.assertUnavailable;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.eces.core.Controller;
import dev.eces.core.engine.Engine;
import dev.eces.spring.internal.StoreProbe;
import dev.eces.spring.internal.worlds.Node;
import dev.eces.spring.worlds.rooms.Rooms;
import dev.eces.spring.worlds.rooms.Rooms.Auction;
import dev.eces.spring.worlds.rooms.Rooms.Sign;
import dev.eces.spring.worlds.rooms.Rooms.Stage;
import dev.eces.store.testing.OnDatabases;
import dev.eces.store.testing.TestDatabase;
import java.util.List;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.ApplicationContext;

/** Where sleep, outages, deletion and the limit on open worlds meet. */
class SleepAndOutageTest {

    private static ApplicationContextRunner drowsy(TestDatabase database) {
        return Rooms.on(database).withPropertyValues("eces.worlds.idle-timeout=50ms");
    }

    private static void awaitSleep(ApplicationContext context) {
        soon().until(() -> context.getBean(Node.class).names().isEmpty());
    }

    private static void without(String table, TestDatabase database, Runnable test) {
        database.execute("ALTER TABLE " + table + " RENAME TO elsewhere");
        try {
            test.run();
        } finally {
            database.execute("ALTER TABLE elsewhere RENAME TO " + table);
        }
    }

    @PerWorld
    static class Painter {
        private final Controller controller;
        private final Engine engine;
        private final TestDatabase database;

        Painter(Controller controller, Engine engine, TestDatabase database) {
            this.controller = controller;
            this.engine = engine;
            this.database = database;
        }

        /** One call, so that the world cannot fall asleep between the steps. */
        public void assignAsTheOutageBegins() {
            Sign sign = new Sign();
            spawn(controller, sign);
            database.execute("ALTER TABLE eces_component RENAME TO elsewhere");
            engine.exclusively(() -> sign.text = "sold");
        }
    }

    @OnDatabases
    void idleWorldStaysAwakeUntilTheDatabaseHasItsLastAssignment(TestDatabase database) {
        drowsy(database)
                .withBean(TestDatabase.class, () -> database, definition -> definition.setDestroyMethodName(""))
                .withUserConfiguration(Painter.class)
                .withPropertyValues("eces.store.sweep-interval=1h", "eces.store.timeout=2m")
                .run(context -> {
                    Worlds worlds = context.getBean(Worlds.class);
                    Stage stage = context.getBean(Stage.class);
                    worlds.create("a");
                    worlds.in("a", Painter.class).assignAsTheOutageBegins();
                    try {
                        soon().until(() ->
                                context.getBean(StoreProbe.class).readAll().errors() > 0);

                        assertThat(stage.log).last().isEqualTo("start a");
                    } finally {
                        database.execute("ALTER TABLE elsewhere RENAME TO eces_component");
                    }

                    awaitSleep(context);
                    assertThat(database.query("SELECT data FROM eces_component"))
                            .containsExactly("{\"text\":\"sold\"}");
                });
    }

    @OnDatabases
    void sleepingWorldRunsNoCallInAnOutageAndWakesAfterIt(TestDatabase database) {
        drowsy(database).run(context -> {
            Worlds worlds = context.getBean(Worlds.class);
            Auction auction = worlds.in("a", Auction.class);
            worlds.create("a");
            auction.bid("Ann");

            for (String table : List.of("eces_world", "eces_component")) {
                awaitSleep(context);
                without(
                        table,
                        database,
                        () -> assertUnavailable(catchThrowable(() -> auction.bid("Bob")), false, "'a'"));

                soon().ignoreException(WorldUnavailableException.class)
                        .untilAsserted(() -> assertThat(auction.bidders()).containsExactly("Ann"));
            }
        });
    }

    @OnDatabases
    void sleepingWorldIsDeletedWithoutWaking(TestDatabase database) {
        drowsy(database).run(context -> {
            Worlds worlds = context.getBean(Worlds.class);
            Stage stage = context.getBean(Stage.class);
            worlds.create("a");
            worlds.in("a", Auction.class).bid("Ann");
            awaitSleep(context);
            stage.log.clear();

            assertThat(List.of(worlds.create("a"), worlds.delete("a"))).containsExactly(false, true);

            assertThat(stage.log).isEmpty();
            assertThat(database.query("SELECT world FROM eces_component")).isEmpty();
        });
    }

    @OnDatabases
    void worldWhoseDeletionFailsRunsAgainWithAllItsData(TestDatabase database) {
        Rooms.on(database).run(context -> {
            Worlds worlds = context.getBean(Worlds.class);
            Stage stage = context.getBean(Stage.class);
            worlds.create("a");
            worlds.in("a", Auction.class).bid("Ann");
            soon().until(() -> database.query("SELECT id FROM eces_call").isEmpty());

            without(
                    "eces_call",
                    database,
                    () -> assertUnavailable(catchThrowable(() -> worlds.delete("a")), true, "delete"));

            int ticks = stage.ticks("a");
            soon().until(() -> stage.ticks("a") > ticks);
            assertThat(worlds.in("a", Auction.class).bidders()).containsExactly("Ann");
            assertThat(worlds.delete("a")).isTrue();
        });
    }

    @OnDatabases
    void sleepMakesRoomAndAWorldWithoutRoomAfterARestartGetsTheNextFreeSeat(TestDatabase database) {
        drowsy(database).withPropertyValues("eces.worlds.max-open=1").run(context -> {
            for (String name : List.of("a", "b")) {
                assertThat(context.getBean(Worlds.class).create(name)).isTrue();
                awaitSleep(context);
            }
        });

        Rooms.on(database).withPropertyValues("eces.worlds.max-open=1").run(context -> {
            Node node = context.getBean(Node.class);
            soon().until(() -> node.openWorlds().size() == 1 && node.setbacks().size() == 1);
            String waiting = node.setbacks().firstKey();
            assertThat(node.setbacks().get(waiting)).contains("eces.worlds.max-open");

            context.getBean(Worlds.class).delete(node.openWorlds().get(0).name());

            soon().until(() -> context.getBean(Stage.class).ticks(waiting) > 0
                    && node.setbacks().isEmpty());
        });
    }
}

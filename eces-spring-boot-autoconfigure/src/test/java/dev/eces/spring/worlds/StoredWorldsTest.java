package dev.eces.spring.worlds;

import static dev.eces.spring.Fixtures.soon;
import static dev.eces.spring.worlds.WorldsTest.assertUnavailable;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.eces.spring.worlds.rooms.Rooms;
import dev.eces.spring.worlds.rooms.Rooms.Auction;
import dev.eces.spring.worlds.rooms.Rooms.Stage;
import dev.eces.store.testing.OnDatabases;
import dev.eces.store.testing.TestDatabase;
import java.time.Duration;
import java.util.List;

class StoredWorldsTest {
    private static final String ODD = "'; DROP TABLE eces_world; -- <b>/../%";

    private static void seed(TestDatabase database, String... names) {
        Rooms.on(database).run(context -> {
            Worlds worlds = context.getBean(Worlds.class);
            for (String name : names) {
                worlds.create(name);
                worlds.in(name, Auction.class).bid("Ann in " + name);
            }
        });
    }

    @OnDatabases
    void everyWorldRunsAgainAfterARestartWithoutBeingCalled(TestDatabase database) {
        seed(database, "a", ODD);
        Rooms.on(database).run(context -> {
            Stage stage = context.getBean(Stage.class);
            soon().until(() -> stage.ticks("a") > 0 && stage.ticks(ODD) > 0);
            Worlds worlds = context.getBean(Worlds.class);
            assertThat(worlds.names()).containsExactly(ODD, "a");
            assertThat(worlds.create("a")).isFalse();
            assertThat(worlds.in(ODD, Auction.class).bidders()).containsExactly("Ann in " + ODD);
        });
    }

    @OnDatabases
    void idleWorldSleepsAndACallWakesItAsAfterARestart(TestDatabase database) {
        seed(database, "a", "b");
        Rooms.on(database).withPropertyValues("eces.worlds.idle-timeout=100ms").run(context -> {
            Stage stage = context.getBean(Stage.class);
            Auction auction = context.getBean(Worlds.class).in("a", Auction.class);
            auction.bid("Bob");
            soon().until(() -> stage.log.contains("stop a"));

            assertThat(auction.bidders()).containsExactlyInAnyOrder("Ann in a", "Bob");
            assertThat(stage.log).startsWith("start a", "a heard Bob", "stop a", "start a");
            assertThat(stage.ticks("b")).isZero();
        });
    }

    @OnDatabases
    void damagedWorldHarmsNoOtherAndOpensOnceItIsMended(TestDatabase database) {
        seed(database, "a", "b", "c");
        database.execute("UPDATE eces_component SET data = '{\"bider\":\"Ann\"}' WHERE world <> 'b'");
        Rooms.on(database).run(context -> {
            Worlds worlds = context.getBean(Worlds.class);
            assertUnavailable(catchThrowable(worlds.in("a", Auction.class)::bidders), false, "'a'", "bider");
            assertThat(worlds.in("b", Auction.class).bidders()).containsExactly("Ann in b");
            assertThat(worlds.delete("c")).isTrue();
            assertThat(database.query("SELECT world FROM eces_component ORDER BY 1"))
                    .containsExactly("a", "b");

            database.execute("UPDATE eces_component SET data = '{\"bidder\":\"Ann\"}' WHERE world = 'a'");
            soon().atMost(Duration.ofMinutes(1))
                    .until(() -> context.getBean(Stage.class).ticks("a") > 0);
        });
    }

    @OnDatabases
    void worldWhoseWriteIsRefusedOpensAgainFromTheDatabase(TestDatabase database) {
        seed(database, "a", "b");
        Rooms.on(database).run(context -> {
            Worlds worlds = context.getBean(Worlds.class);
            Auction auction = worlds.in("a", Auction.class);
            auction.bid("Bob");
            soon().until(() -> database.query("SELECT id FROM eces_call").isEmpty());
            database.execute("UPDATE eces_world SET batch = 0 WHERE name = 'a'");

            // The heartbeat may see it first, and then the bid goes to the world that was opened again.
            boolean refused = catchThrowable(() -> auction.bid("Cid")) != null;

            worlds.in("b", Auction.class).bid("Dot");
            assertThat(auction.bidders())
                    .containsExactlyInAnyOrderElementsOf(
                            refused ? List.of("Ann in a", "Bob") : List.of("Ann in a", "Bob", "Cid"));
            assertThat(context.getBean(Stage.class).log)
                    .containsSubsequence("start a", "stop a", "start a")
                    .doesNotContain("stop b");
        });
    }

    @OnDatabases
    void nameOfTheContextsOwnWorldIsTaken(TestDatabase database) {
        Rooms.on(database).run(context -> {
            Worlds worlds = context.getBean(Worlds.class);
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> worlds.create("default"))
                    .withMessageContaining("eces.store.world");
            assertThatIllegalArgumentException().isThrownBy(() -> worlds.delete("default"));
            assertThat(worlds.names()).isEmpty();
        });
    }

    @OnDatabases
    void repeatedCreateStartsAWorldWhoseFirstCreateLostItsAnswer(TestDatabase database) {
        seed(database, "a");
        Rooms.on(database).run(context -> {
            Stage stage = context.getBean(Stage.class);
            soon().until(() -> stage.ticks("a") > 0);
            database.execute("INSERT INTO eces_world (name, format, named)"
                    + " SELECT 'b', format, TRUE FROM eces_world WHERE name = 'a'");

            assertThat(context.getBean(Worlds.class).create("b")).isFalse();

            assertThat(stage.log).contains("start b");
        });
    }
}

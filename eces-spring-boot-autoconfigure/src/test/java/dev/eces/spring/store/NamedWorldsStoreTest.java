package dev.eces.spring.store;

import static dev.eces.spring.Fixtures.soon;
import static dev.eces.spring.Fixtures.spawn;
import static dev.eces.store.testing.TestDatabase.Kind.SQLITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.eces.spring.internal.health.HealthCheck;
import dev.eces.spring.worlds.Worlds;
import dev.eces.spring.worlds.rooms.Rooms;
import dev.eces.spring.worlds.rooms.Rooms.Auction;
import dev.eces.spring.worlds.rooms.Rooms.Bid;
import dev.eces.store.testing.OnDatabases;
import dev.eces.store.testing.TestDatabase;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Duration;
import java.util.List;
import org.awaitility.core.ConditionFactory;

class NamedWorldsStoreTest {
    private final ConditionFactory patiently = soon().atMost(Duration.ofMinutes(1));

    @OnDatabases(SQLITE)
    void metersAddUpAllWorldsWithoutATagAndKeepWhatADeletedOneCounted(TestDatabase database) {
        Rooms.on(database).withBean(SimpleMeterRegistry.class).run(context -> {
            Worlds worlds = context.getBean(Worlds.class);
            FunctionCounter rows =
                    context.getBean(MeterRegistry.class).get("eces.store.rows").functionCounter();
            spawn(context, new Bid("Own"));
            patiently.until(() -> rows.count() == 1);

            worlds.create("a");
            worlds.in("a", Auction.class).bid("Ann");
            patiently.until(() -> rows.count() >= 2);
            double before = rows.count();
            worlds.delete("a");

            assertThat(rows.count()).isGreaterThanOrEqualTo(before);
            assertThat(rows.getId().getTags()).isEmpty();
        });
    }

    @OnDatabases(SQLITE)
    void outageThatOnlyANamedWorldMeetsTurnsHealthDownWithOrWithoutAStoredOwnWorld(TestDatabase database) {
        Rooms.on(database).withPropertyValues("eces.store.timeout=2s").run(context -> {
            Worlds worlds = context.getBean(Worlds.class);
            HealthCheck ofTheDepot = new StoreHealth(new StoreInternals(context.getBean(StoredWorlds.class)));
            List<HealthCheck> checks = List.of(context.getBean(StoreHealth.class), ofTheDepot);
            worlds.create("a");
            assertThat(checks).allMatch(check -> check.check().up());

            database.execute("ALTER TABLE eces_component RENAME TO elsewhere");
            assertThatThrownBy(() -> worlds.in("a", Auction.class).bid("Ann")).hasMessageContaining("database");

            patiently.untilAsserted(
                    () -> assertThat(checks).map(HealthCheck::check).allSatisfy(verdict -> {
                        assertThat(verdict.up()).isFalse();
                        assertThat(verdict.details()).containsEntry("state", "refusing");
                        assertThat(verdict.details().get("problem")).asString().contains("eces_component");
                    }));
            assertThat(ofTheDepot.check().details()).doesNotContainKey("world");

            database.execute("ALTER TABLE elsewhere RENAME TO eces_component");
            patiently.until(
                    () -> checks.stream().allMatch(check -> check.check().up()));
        });
    }
}

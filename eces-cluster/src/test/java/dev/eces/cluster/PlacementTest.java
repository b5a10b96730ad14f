package dev.eces.cluster;

import static dev.eces.cluster.NodeProcess.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import dev.eces.spring.internal.calls.Reply;
import dev.eces.spring.worlds.WorldUnavailableException;
import dev.eces.store.testing.OnDatabases;
import dev.eces.store.testing.TestDatabase;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Which node gets a world. The nodes are in the test's own JVM. */
class PlacementTest {
    private final List<String> worlds = new ArrayList<>();

    @OnDatabases(TestDatabase.Kind.POSTGRES)
    void worldsGoToTheNewestVersionAlsoWhereItHasMoreThanItsShare(TestDatabase database) {
        LocalNode staying = LocalNode.first(database, "spring.application.version=1.9.0");
        LocalNode leaving = staying.another(database, "spring.application.version=1.9.0");
        createUntilOneIsOn(leaving);
        LocalNode newest = staying.another(database, "spring.application.version=1.10.0");
        createUntilOneIsOn(newest);

        assertThat(Stream.generate(() -> create(staying)).limit(worlds.size()).toList())
                .containsOnly(newest.address());

        List<String> moving = worlds.stream()
                .filter(world -> staying.ledger(world).node().equals(leaving.address()))
                .toList();
        leaving.close();
        assertThat(moving.stream().map(world -> staying.ledger(world).node())).containsOnly(newest.address());
    }

    /** A node offers itself for shards a moment after it has joined. */
    private void createUntilOneIsOn(LocalNode node) {
        patiently(node.address() + " takes worlds").until(() -> create(node).equals(node.address()));
    }

    /** Returns the node that got it. Each name has a shard of its own. */
    private String create(LocalNode through) {
        String world = "w" + (char) (0x4e00 + worlds.size());
        worlds.add(world);
        through.worlds().create(world);
        return through.ledger(world).node();
    }

    /** The owner is a cluster of its own, so that it neither lets go nor stops renewing its lease. */
    @OnDatabases(TestDatabase.Kind.POSTGRES)
    void nodeThatPekkoNamesTakesAWorldFromALivingOwner(TestDatabase database) {
        LocalNode owner = LocalNode.first(database);
        owner.worlds().create("a");
        owner.ledger("a").add("1");

        LocalNode named = LocalNode.first(database);

        patiently("the world opens")
                .ignoreException(WorldUnavailableException.class)
                .until(named.ledger("a")::ids, List.of("1")::equals);
    }

    @OnDatabases(TestDatabase.Kind.POSTGRES)
    void requestThatNoNodeTakesInTimeSurelyDidNotRun(TestDatabase database) throws Exception {
        // A node without this role places no shard on itself.
        LocalNode alone = LocalNode.first(
                database, "eces.worlds.call-timeout=1s", "eces.cluster.pekko.cluster.sharding.role=host");

        Reply reply = alone.context().getBean(ClusterNode.class).create("a").get(3, TimeUnit.MINUTES);

        assertThat(reply).isInstanceOfSatisfying(Reply.Unavailable.class, refusal -> {
            assertThat(refusal.reason()).contains("No node took the world within PT1S");
            assertThat(refusal.mayHaveRun()).isFalse();
        });
        assertThat(alone.worlds().names()).isEmpty();
    }
}

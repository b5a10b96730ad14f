package dev.eces.cluster;

import static dev.eces.cluster.History.Outcome.ACKNOWLEDGED;
import static dev.eces.cluster.History.Outcome.MAY_HAVE_RUN;
import static dev.eces.cluster.History.Outcome.REFUSED;
import static dev.eces.cluster.History.Outcome.UNANSWERED;
import static dev.eces.cluster.History.Outcome.UNEXPECTED;
import static dev.eces.cluster.NodeProcess.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import dev.eces.store.testing.OnDatabases;
import dev.eces.store.testing.TestDatabase;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

/**
 * Three nodes with the default timings, each of which keeps calling twelve worlds. Twelve more are never called. What
 * the nodes printed is left in {@code target/nodes}.
 */
@EnabledOnOs(value = OS.LINUX, disabledReason = "The relays tell nodes apart by several loopback addresses")
class FaultsTest {
    private static final int NODES = 3;
    private static final List<String> BUSY =
            IntStream.range(0, 12).mapToObj(i -> "busy" + i).toList();
    private static final List<String> QUIET =
            BUSY.stream().map(FaultsTest::quietNeighbourOf).toList();

    private final NodeProcess[] nodes = new NodeProcess[NODES];
    private final List<NodeProcess> everStarted = new ArrayList<>();
    private TestDatabase database;
    private Network network;

    /** In the same shard, so that every fault hits worlds of both kinds. */
    private static String quietNeighbourOf(String world) {
        return IntStream.iterate(0, i -> i + 1)
                .mapToObj(i -> "quiet" + i)
                .filter(name -> Shards.of(name) == Shards.of(world))
                .findFirst()
                .orElseThrow();
    }

    @OnDatabases(TestDatabase.Kind.POSTGRES)
    void noFaultLosesOrRepeatsAnAcknowledgedChange(TestDatabase database) throws IOException {
        this.database = database;
        this.network = database.closing(new Network(NODES));
        formTheCluster();

        restartEachInTurn();
        // The nodes are now from the oldest to the youngest.
        kill(2, "a node was killed");
        kill(0, "the oldest node was killed");
        freezeAndWake(1);
        cutOff(0);
        stopTheDatabase();

        Stream.of(nodes).forEach(node -> node.jvm.send("stop"));
        Stream.of(nodes).forEach(node -> patiently("all have ended").until(node::hasEnded));
        History history = History.of(everStarted);
        BUSY.forEach(world -> assertFits("in the database at the end", world, history, storedIds(world), history));
        System.out.println("Calls: " + history.counts());
    }

    private void formTheCluster() {
        IntStream.range(0, NODES).forEach(node -> start(node, "127.0.0.1:" + network.port(0)));
        Stream.of(nodes).forEach(NodeProcess::awaitReady);
        for (List<String> worlds : List.of(BUSY, QUIET)) {
            assertThat(nodes[1].askForWords("create " + String.join(" ", worlds)))
                    .containsOnly("true");
        }
        database.execute("""
                CREATE TABLE seizure (world text, pid bigint);
                CREATE FUNCTION note_seizure() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
                    INSERT INTO seizure SELECT NEW.name, pid FROM eces_owner WHERE id = NEW.owner;
                    RETURN NULL;
                END $$;
                CREATE TRIGGER seized AFTER UPDATE ON eces_world FOR EACH ROW WHEN (OLD.owner <> NEW.owner)
                    EXECUTE FUNCTION note_seizure()""");
        Stream.of(nodes).forEach(FaultsTest::load);
        awaitBalance();
    }

    private void restartEachInTurn() {
        for (int node = 0; node < NODES; node++) {
            long time = System.currentTimeMillis();
            assertThat(nodes[node].stop()).as("exit code").isZero();
            recover("a node was told to stop", time, node);
            replace(node);
        }
        assertThat(History.of(everStarted).with(REFUSED, MAY_HAVE_RUN, UNEXPECTED))
                .as("calls that failed in a rolling restart")
                .isEmpty();
    }

    private void kill(int node, String fault) {
        nodes[node].jvm.kill();
        recover(fault, System.currentTimeMillis(), node);
        replace(node);
    }

    private void freezeAndWake(int node) {
        database.execute("DELETE FROM seizure");
        int doubtful = History.of(everStarted).with(MAY_HAVE_RUN).size();
        nodes[node].jvm.freeze();
        recover("the oldest node froze", System.currentTimeMillis(), node);
        assertThat(History.of(everStarted).with(MAY_HAVE_RUN))
                .as("calls that may have run, with those that were sent to the frozen node")
                .hasSizeGreaterThan(doubtful);
        long replaced = System.currentTimeMillis();
        nodes[node].jvm.wake();
        awaitThatItGivesUp(node, replaced, "after the frozen node woke");
        replace(node);
    }

    private void cutOff(int node) {
        database.execute("DELETE FROM seizure");
        network.cutOff(node);
        recover("a node was cut off from its peers", System.currentTimeMillis(), node);
        awaitThatItGivesUp(node, System.currentTimeMillis(), "after the node that was cut off gave up");
        network.heal();
        replace(node);
    }

    private void stopTheDatabase() {
        long stopped = System.currentTimeMillis();
        database.server().stopImmediately();
        patiently("a change is refused")
                .until(() -> History.of(everStarted).with(REFUSED).stream().anyMatch(call -> call.begun() > stopped));
        database.server().start();
        recover("the database came back", System.currentTimeMillis(), -1);
    }

    /** @param replaced a time by which all its worlds had answered on other nodes */
    private void awaitThatItGivesUp(int node, long replaced, String when) {
        NodeProcess stale = nodes[node];
        patiently("its liveness is broken").until(() -> stale.ask("liveness").equals("BROKEN"));
        patiently("it has closed its worlds").until(() -> stale.ticks().isEmpty());
        assertThat(stale.ask("node " + BUSY.get(0))).contains("WorldUnavailableException", "no longer in the cluster");
        assertThat(stale.stop()).as("exit code").isZero();
        assertThat(History.of(everStarted).with(ACKNOWLEDGED))
                .filteredOn(call -> call.begun() >= replaced && call.detail().equals(stale.address))
                .as("changes that a second owner acknowledged %s", when)
                .isEmpty();
        assertHistory(when, others(node).get(0));
        assertThat(database.query("SELECT world FROM seizure WHERE pid = ?", stale.jvm.pid()))
                .as("worlds that the stale node took back")
                .isEmpty();
    }

    private void recover(String fault, long time, int victim) {
        String lost = victim < 0 ? "" : nodes[victim].address;
        Map<String, Long> answers = patiently("all worlds answer after " + fault)
                .until(
                        () -> History.of(everStarted).firstAnswersSince(time, lost),
                        first -> first.size() == BUSY.size());
        System.out.printf(
                Locale.ROOT,
                "All worlds answered %.1f s after %s.%n",
                (Collections.max(answers.values()) - time) / 1e3,
                fault);
        awaitTicks(others(victim), fault);
        assertHistory("after " + fault, others(victim).get(0));
    }

    private static void awaitTicks(List<NodeProcess> living, String fault) {
        Map<String, Integer> firstSeen = new HashMap<>();
        Set<String> ticking = new HashSet<>();
        patiently("the worlds that nobody calls tick after " + fault).until(() -> {
            living.forEach(node -> node.ticks().forEach((world, count) -> {
                if (!firstSeen
                        .computeIfAbsent(node.address + world, key -> count)
                        .equals(count)) {
                    ticking.add(world);
                }
            }));
            return ticking.containsAll(QUIET);
        });
    }

    private void assertHistory(String when, NodeProcess reader) {
        History before = History.of(everStarted);
        Map<String, List<String>> found = new HashMap<>();
        for (String world : BUSY) {
            found.put(
                    world,
                    patiently(world + " can be read")
                            .until(() -> reader.askForWords("ids " + world), ids -> !ids.contains("failed")));
        }
        // The lines of the calls that were found may still be on their way.
        History after = patiently("what the worlds hold was sent to them")
                .until(() -> History.of(everStarted), history -> BUSY.stream()
                        .allMatch(world -> Set.copyOf(history.ids(world, History.Outcome.values()))
                                .containsAll(found.get(world))));
        BUSY.forEach(world -> assertFits(when, world, before, found.get(world), after));
    }

    private static void assertFits(String when, String world, History before, List<String> found, History after) {
        Set<String> present = Set.copyOf(found);
        assertThat(before.with(ACKNOWLEDGED).stream()
                        .filter(call -> call.world().equals(world) && !present.contains(call.id())))
                .as("acknowledged changes that are missing %s", when)
                .isEmpty();
        assertThat(found).as("the changes in %s %s", world, when).isNotEmpty().doesNotHaveDuplicates();
        Set<String> allowed = Set.copyOf(after.ids(world, ACKNOWLEDGED, MAY_HAVE_RUN, UNANSWERED));
        assertThat(found.stream().filter(id -> !allowed.contains(id)))
                .as("refused changes that are in %s %s", world, when)
                .isEmpty();
        assertThat(after.with(UNEXPECTED))
                .as("calls with an unexpected failure")
                .isEmpty();
    }

    private List<String> storedIds(String world) {
        return database.query("SELECT data::jsonb ->> 'id' FROM eces_component WHERE world = ?", world);
    }

    private void replace(int node) {
        start(node, others(node).stream().map(other -> other.address).collect(Collectors.joining(",")));
        load(nodes[node].awaitReady());
        awaitBalance();
    }

    private void start(int node, String seeds) {
        nodes[node] = new NodeProcess(database, network.port(node), seeds, network.settings(node));
        everStarted.add(nodes[node]);
    }

    private static void load(NodeProcess node) {
        node.ask("load " + String.join(" ", BUSY));
    }

    private void awaitBalance() {
        int share = (BUSY.size() + QUIET.size()) / NODES;
        patiently("each node has its share of the worlds")
                .until(() -> Stream.of(nodes).allMatch(node -> node.ticks().size() == share));
    }

    private List<NodeProcess> others(int node) {
        return IntStream.range(0, NODES)
                .filter(other -> other != node)
                .mapToObj(other -> nodes[other])
                .toList();
    }
}

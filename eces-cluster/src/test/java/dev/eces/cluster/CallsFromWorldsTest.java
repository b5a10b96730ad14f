package dev.eces.cluster;

import static dev.eces.cluster.NodeProcess.patiently;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.eces.spring.internal.worlds.Node;
import dev.eces.spring.worlds.Worlds;
import dev.eces.store.testing.OnDatabases;
import dev.eces.store.testing.TestDatabase;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.AfterEach;
import org.springframework.context.event.ContextClosedEvent;

/** Worlds that use {@link Worlds} themselves. The nodes are in the test's own JVM. */
class CallsFromWorldsTest {
    private static final String PATIENT = "eces.worlds.call-timeout=2m";

    private final ExecutorService threads = Executors.newCachedThreadPool();

    @AfterEach
    void stopThreads() {
        threads.shutdownNow();
    }

    @OnDatabases(TestDatabase.Kind.POSTGRES)
    void callMayDeleteItsOwnWorldAsItsLastAct(TestDatabase database) {
        String world = "../é 😀%2F#?" + "x".repeat(189);
        LocalNode host = LocalNode.first(database, PATIENT);
        host.worlds().create(world);
        LocalNode caller = host.another(database, PATIENT);
        caller.ledger(world).add("1");
        host.stage().cues.put("end", () -> host.worlds().delete(world));

        caller.ledger(world).act("end");

        assertThat(caller.worlds().create(world)).isTrue();
        assertThat(host.ledger(world).ids()).isEmpty();
    }

    @OnDatabases(TestDatabase.Kind.POSTGRES)
    void worldThatAlwaysWaitsForAnotherStillMovesAndFailsNoCall(TestDatabase database) throws Exception {
        LocalNode leaving = LocalNode.first(database, PATIENT);
        leaving.worlds().create("hub");
        LocalNode staying = leaving.another(database, PATIENT);
        String spoke = createOn(staying);
        AtomicReference<CompletableFuture<Boolean>> latest = new AtomicReference<>(new CompletableFuture<>());
        CountDownLatch busy = new CountDownLatch(10);
        for (LocalNode node : List.of(leaving, staying)) {
            var toHub = node.ledger("hub");
            var toSpoke = node.ledger(spoke);
            node.stage().cues.put("ask the hub", () -> toHub.act("ask the spoke"));
            node.stage().cues.put("ask the spoke", () -> toSpoke.act("wait for the next"));
            node.stage().cues.put("wait for the next", () -> {
                CompletableFuture<Boolean> relieved = new CompletableFuture<>();
                latest.getAndSet(relieved).complete(true);
                busy.countDown();
                relieved.completeOnTimeout(false, 1, TimeUnit.SECONDS).join();
            });
        }
        AtomicBoolean moved = new AtomicBoolean();
        List<Future<?>> clients = new ArrayList<>();
        while (clients.size() < 3) {
            clients.add(threads.submit(() -> {
                while (!moved.get()) {
                    staying.ledger(spoke).act("ask the hub");
                }
            }));
        }
        try {
            assertThat(busy.await(3, TimeUnit.MINUTES)).isTrue();
            leaving.close();
        } finally {
            moved.set(true);
        }

        assertThat(clients).allSatisfy(Future::get);
        assertThat(staying.ledger("hub").node()).isEqualTo(staying.address());
    }

    /** A node offers itself for shards a moment after it has joined. */
    private static String createOn(LocalNode node) {
        AtomicInteger tries = new AtomicInteger();
        return patiently(node.address() + " takes a world")
                .until(
                        () -> {
                            String world = "spoke " + tries.incrementAndGet();
                            node.worlds().create(world);
                            return world;
                        },
                        world -> Shards.of(world) != Shards.of("hub")
                                && node.ledger(world).node().equals(node.address()));
    }

    @OnDatabases(TestDatabase.Kind.POSTGRES)
    void closingWorldDoesNotWaitForAnotherWhenAllNodesShutDown(TestDatabase database) throws Exception {
        LocalNode one = LocalNode.first(database);
        one.worlds().create("hub");
        LocalNode other = one.another(database);
        String spoke = createOn(other);
        CountDownLatch closing = new CountDownLatch(2);
        CountDownLatch answered = new CountDownLatch(2);
        List<String> refusals = new CopyOnWriteArrayList<>();
        Map.of(one, "hub", other, spoke).forEach((node, world) -> {
            var unplaced = node.ledger("elsewhere");
            node.context().getBean(Node.class).find(world).context().addApplicationListener(event -> {
                if (event instanceof ContextClosedEvent) {
                    meet(closing);
                    refusals.add(String.valueOf(catchThrowable(unplaced::ids)));
                    meet(answered);
                }
            });
        });

        Future<?> first = threads.submit(one::close);
        other.close();
        first.get();

        assertThat(refusals).hasSize(2).allSatisfy(refusal -> assertThat(refusal)
                .contains("did not run", "All nodes are shutting down"));
    }

    private static void meet(CountDownLatch both) {
        both.countDown();
        patiently("the other world has come as far").until(() -> both.getCount() == 0);
    }
}

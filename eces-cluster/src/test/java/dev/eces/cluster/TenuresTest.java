package dev.eces.cluster;

import static dev.eces.cluster.NodeProcess.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import dev.eces.cluster.ledger.Ledgers;
import dev.eces.spring.internal.calls.Call;
import dev.eces.spring.internal.calls.Calls;
import dev.eces.spring.internal.calls.Reply;
import dev.eces.spring.internal.worlds.Node;
import dev.eces.spring.internal.worlds.Workers;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.springframework.context.ConfigurableApplicationContext;

/** One shard with a stuck call in the world "Aa", and none in its neighbour "BB". It needs no cluster. */
class TenuresTest {
    private static final Duration NEVER = Duration.ofHours(1);

    private final CompletableFuture<Void> unstuck = new CompletableFuture<>();
    private ConfigurableApplicationContext context;
    private Node node;
    private Tenures tenures;
    private Tenure tenure;

    private CompletableFuture<Reply> getStuck(String callTimeout, Duration draining) {
        context = LocalNode.application(
                        "", 0, "", "eces.store.enabled=false", "eces.worlds.call-timeout=" + callTimeout)
                .run();
        node = context.getBean(Node.class);
        tenures = new Tenures(node, context.getBean(Calls.class), context.getBean(Workers.class), draining, NEVER);
        tenure = tenures.begin(Shards.of("Aa"));
        List.of("Aa", "BB").forEach(world -> node.create(world).join());
        CompletableFuture<Void> running = new CompletableFuture<>();
        context.getBean(Ledgers.Stage.class).cues.put("stick", () -> {
            running.complete(null);
            unstuck.join();
        });
        Call call = new Call(
                "Aa",
                Ledgers.Ledger.class.getName(),
                "act(java.lang.String)",
                List.of("\"stick\""),
                Map.of(),
                Map.of());
        CompletableFuture<Reply> reply = tenures.run(
                new Request(Request.Kind.CALL, "Aa", call, false, Origin.current()),
                System.nanoTime() + NEVER.toNanos());
        patiently("the call runs").until(running::isDone);
        return reply;
    }

    @AfterEach
    void close() {
        unstuck.complete(null);
        tenures.revokeAll();
        context.close();
    }

    @Test
    void shardGoesOnceItsWorldsHaveClosedThoughACallIsLeftBehind() {
        getStuck("50ms", NEVER).complete(new Reply.Unavailable("Its caller has given up.", true));

        CompletableFuture<Void> vacated = tenures.handOver(tenure);

        patiently("the shard has gone").until(vacated::isDone);
        assertThat(node.openWorlds()).isEmpty();
    }

    @Test
    void neighbourOfAStuckCallClosesBeforeTheShardIsGivenUp() {
        CompletableFuture<Reply> reply = getStuck("1h", Duration.ZERO);

        CompletableFuture<Void> vacated = tenures.handOver(tenure);

        patiently("the neighbour has closed").until(() -> node.find("BB") == null);
        assertThat(tenure.hasEnded()).isFalse();
        assertThat(node.find("Aa")).isNotNull();
        unstuck.complete(null);
        patiently("the shard has gone").until(vacated::isDone);
        assertThat(reply.join()).isInstanceOf(Reply.Returned.class);
    }
}

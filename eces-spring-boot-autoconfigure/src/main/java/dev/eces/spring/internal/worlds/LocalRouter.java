package dev.eces.spring.internal.worlds;

import dev.eces.spring.internal.calls.Call;
import dev.eces.spring.internal.calls.Reply;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs all worlds on this process's node. */
public final class LocalRouter implements Router {
    private static final Logger logger = LoggerFactory.getLogger(Node.class);
    private static final Duration PERIOD = Duration.ofMillis(500);

    private final Node node;
    private final WorldStorage storage;
    private final Rounds rounds;
    private boolean hasToOpenAll;
    private boolean warned;

    /** Creates one that, if asked, opens all stored worlds in the background when it starts. */
    public LocalRouter(Node node, WorldStorage storage, Workers workers, boolean opensAll) {
        this.node = node;
        this.storage = storage;
        this.hasToOpenAll = opensAll;
        this.rounds = new Rounds(workers, PERIOD, this::openWhatShouldRun);
    }

    @Override
    public void start() {
        if (hasToOpenAll) {
            rounds.start();
        }
    }

    @Override
    public void stop() {
        rounds.stop();
    }

    @Override
    public CompletableFuture<Reply> call(Call call) {
        return attended(node.call(call));
    }

    @Override
    public CompletableFuture<Reply> create(String world) {
        return attended(node.create(world));
    }

    @Override
    public CompletableFuture<Reply> delete(String world) {
        return attended(node.delete(world));
    }

    // An application that never names a world gets no thread.
    private CompletableFuture<Reply> attended(CompletableFuture<Reply> request) {
        if (storage.isDurable()) {
            rounds.start();
        }
        return request;
    }

    private void openWhatShouldRun() {
        if (hasToOpenAll) {
            try {
                storage.names().forEach(name -> rounds.begin(name, node::open));
                hasToOpenAll = false;
            } catch (RuntimeException outage) {
                if (!warned) {
                    logger.warn("Cannot list the stored worlds, and will try again. {}", outage.getMessage());
                }
                warned = true;
            }
        }
        node.dueForAnotherTry().forEach(name -> rounds.begin(name, node::open));
    }
}

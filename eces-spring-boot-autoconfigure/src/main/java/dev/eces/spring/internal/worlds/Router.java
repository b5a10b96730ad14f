package dev.eces.spring.internal.worlds;

import dev.eces.spring.internal.calls.Call;
import dev.eces.spring.internal.calls.Reply;
import java.util.concurrent.CompletableFuture;

/**
 * Takes each request to the {@link Node} that has its world, and sees that worlds run without being called. A bean of
 * this type takes the place of the one for a single process. Its futures follow the node's rules.
 */
public interface Router {

    /** Called once, when the beans that worlds depend on are running. */
    void start();

    /** Called at the shutdown, before the node closes the worlds that it still has. It may block. */
    void stop();

    CompletableFuture<Reply> call(Call call);

    CompletableFuture<Reply> create(String world);

    CompletableFuture<Reply> delete(String world);
}

package dev.eces.spring.internal.worlds;

import dev.eces.spring.internal.Stacks;
import dev.eces.spring.internal.calls.Call;
import dev.eces.spring.internal.calls.Calls;
import dev.eces.spring.internal.calls.Reply;
import dev.eces.spring.worlds.WorldUnavailableException;
import dev.eces.spring.worlds.Worlds;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;

/** The caller's side of a request: it checks it, hands it to the router, and waits. */
public final class RoutedWorlds implements Worlds {
    private final Supplier<Parts> source;

    /** What a request needs. Singletons that worlds depend on may inject {@link Worlds}, so it is looked up late. */
    public record Parts(
            NodeLifecycle lifecycle, Node node, Router router, WorldStorage storage, Calls calls, Duration timeout) {}

    public RoutedWorlds(Supplier<Parts> source) {
        this.source = source;
    }

    @Override
    public boolean create(String world) {
        Parts parts = started();
        Names.checked(world, parts.storage());
        Errand.Kind errand = Errand.in(world);
        // The world lasts as long as its errands, unless a call has deleted it. A request could wait for this thread.
        if (errand != null && (errand != Errand.Kind.CALL || parts.node().isACallIn(world))) {
            return false;
        }
        return outcome(world, await(world, parts.router().create(world), parts.timeout()));
    }

    @Override
    public boolean delete(String world) {
        Parts parts = started();
        Errand.Kind errand = Errand.in(Names.checked(world, parts.storage()));
        if (errand == Errand.Kind.CALL && !Stacks.isCalledByAWorld()) {
            parts.node().leaveEarly();
        } else if (errand != null) {
            throw new IllegalStateException("Cannot delete the world '" + world + "' from its own system, listener,"
                    + " transaction or life-cycle method, since it would wait for that to end. Hand the deletion to"
                    + " another thread, and do not wait for it.");
        }
        return outcome(world, await(world, parts.router().delete(world), parts.timeout()));
    }

    @Override
    public List<String> names() {
        WorldStorage storage = source.get().storage();
        try {
            return storage.names().stream().sorted().toList();
        } catch (RuntimeException outage) {
            throw new WorldUnavailableException("Cannot list the worlds. " + outage.getMessage(), false, outage);
        }
    }

    @Override
    public <T> T in(String world, Class<T> bean) {
        Parts parts = source.get();
        Objects.requireNonNull(bean, "bean must not be null");
        return parts.calls().proxy(Names.checked(world, parts.storage()), bean, this::call);
    }

    private Reply call(Call call) {
        Parts parts = started();
        Errand.Kind errand = Errand.in(call.world());
        if (errand == Errand.Kind.TICK || errand == Errand.Kind.LIFE_CYCLE) {
            throw new IllegalStateException("Cannot call the world '" + call.world() + "' from its own tick or"
                    + " life-cycle method, since the call would wait for that to end. Inject " + call.bean()
                    + " and call it directly.");
        }
        return await(call.world(), parts.router().call(call), parts.timeout());
    }

    private Parts started() {
        Parts parts = source.get();
        if (!parts.lifecycle().hasBegun()) {
            throw new IllegalStateException("Named worlds run only once the application's singletons are ready. Create"
                    + " and call them in an ApplicationRunner or later, not in a constructor or in @PostConstruct.");
        }
        return parts;
    }

    private static boolean outcome(String world, Reply reply) {
        if (reply instanceof Reply.Returned returned) {
            return Boolean.parseBoolean(returned.json());
        }
        throw Calls.failureOf(world, reply);
    }

    /** Waits for an answer. Without one, it withdraws the request, which then does not begin any more. */
    public static Reply await(String world, CompletableFuture<Reply> request, Duration timeout) {
        try {
            return request.get(TimeUnit.NANOSECONDS.convert(timeout), TimeUnit.NANOSECONDS);
        } catch (TimeoutException late) {
            request.complete(new Reply.Unavailable(
                    "The world '" + world + "' did not answer within " + timeout + ". The request may have run, or"
                            + " still be running. Look at the world's health, or raise eces.worlds.call-timeout.",
                    true));
        } catch (InterruptedException interrupt) {
            Thread.currentThread().interrupt();
            request.complete(new Reply.Unavailable(
                    "Interrupted while waiting for the world '" + world + "'. The request may have run.", true));
        } catch (ExecutionException broken) {
            return new Reply.Unavailable("Cannot reach the world '" + world + "': " + broken.getCause(), true);
        }
        return request.join();
    }
}

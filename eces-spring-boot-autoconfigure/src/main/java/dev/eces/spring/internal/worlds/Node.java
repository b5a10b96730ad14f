package dev.eces.spring.internal.worlds;

import dev.eces.spring.internal.calls.Call;
import dev.eces.spring.internal.calls.Calls;
import dev.eces.spring.internal.calls.Reply;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The named worlds of this process. It opens a world for any request that reaches it, so whoever sends requests decides
 * where a world lives. Thread-safe, and no public method blocks.
 *
 * <p>Every future completes normally. To complete one from outside withdraws its request, unless that has begun.
 */
public final class Node {
    /** The answer to a request that has not run, because its world or the whole node was leaving. */
    public static final Reply LEFT = new Reply.Unavailable(
            "The world is closing here, because the application shuts down or the world moves. Try again.", false);

    /** As many as a servlet container serves at once. More wait in line. */
    private static final int CALLS_AT_ONCE = 200;

    private final Map<String, Place> places = new ConcurrentHashMap<>();
    private final Workers workers;
    private final Calls calls;
    private final Transitions transitions;
    private volatile boolean refusing;

    public Node(WorldFactory factory, WorldStorage storage, WorldsSettings settings, Workers workers, Calls calls) {
        this.workers = workers;
        this.calls = calls;
        this.transitions = new Transitions(factory, storage, settings, this::closeIfStopped);
    }

    static Reply answer(boolean value) {
        return new Reply.Returned(Boolean.toString(value));
    }

    public CompletableFuture<Reply> call(Call call) {
        return within(call.world(), world -> calls.answer(call, world.context()::getBean));
    }

    /** Runs code as a call in a world, which is opened for it if need be. */
    public CompletableFuture<Reply> within(String name, Function<OpenWorld, Reply> body) {
        return request(name, place -> place.calls, (place, wanted) -> {
            Reply refusal = enter(place, wanted);
            if (refusal != null) {
                return refusal;
            }
            try {
                OpenWorld world = Objects.requireNonNull(place.world);
                return new Errand(name, Errand.Kind.CALL).get(() -> body.apply(world));
            } finally {
                place.leave();
            }
        });
    }

    /** Answers {@code Returned("true")} or {@code Returned("false")}, as does {@link #delete}. */
    public CompletableFuture<Reply> create(String name) {
        return change(name, transitions::create);
    }

    public CompletableFuture<Reply> delete(String name) {
        return change(name, transitions::delete);
    }

    /** Opens a world that ought to run without being called. A failure stays in {@link #setbacks}. */
    public CompletableFuture<Reply> open(String name) {
        return change(name, place -> Objects.requireNonNullElse(transitions.open(place, false), answer(true)));
    }

    /** Closes a world once its running calls have ended, and forgets it. Requests that still wait get {@link #LEFT}. */
    public CompletableFuture<Reply> release(String name) {
        return release(name, place -> place.changes);
    }

    /** Releases a world on the current thread, which is the only one that its close does not wait for. */
    void releaseHere(String name) {
        var unused = release(name, place -> Runnable::run);
    }

    /** See {@link Place#waitsForTheShutdown}, which may block. */
    boolean waitsForTheShutdown(String name, long deadline) {
        Place place = places.get(name);
        return place != null && place.waitsForTheShutdown(deadline);
    }

    private CompletableFuture<Reply> release(String name, Function<Place, Executor> lane) {
        Place leaving = places.get(name);
        if (leaving != null) {
            leaving.endTenure();
        }
        return request(
                name,
                lane,
                (place, wanted) -> alone(place, () -> true, alone -> {
                    transitions.close(alone);
                    alone.setback = null;
                    return answer(true);
                }));
    }

    /** Answers all further requests with {@link #LEFT}, and returns the names that are still to be released. */
    public List<String> refuseRequests() {
        refusing = true;
        return names();
    }

    /** Returns the worlds that are open or set back here, or for which a request is under way. */
    public List<String> names() {
        return List.copyOf(places.keySet());
    }

    /** Stops the stores of all worlds at once, so that none acknowledges another change. */
    public void abandonAll() {
        names().forEach(this::abandon);
    }

    /** Stops the store of one world, without a flush. It may wait for the database, to give up the claim. */
    public void abandon(String name) {
        Place place = places.get(name);
        if (place != null) {
            WorldStorage.Keeping opening = place.opening;
            OpenWorld world = place.world;
            if (opening != null) {
                opening.abandon();
            }
            if (world != null) {
                world.keeping().abandon();
            }
        }
    }

    /** Returns the world if it is open here. It may close at any moment. */
    public @Nullable OpenWorld find(String name) {
        Place place = places.get(name);
        return place == null ? null : place.world;
    }

    public List<OpenWorld> openWorlds() {
        return places.values().stream()
                .map(place -> place.world)
                .filter(Objects::nonNull)
                .toList();
    }

    /** Returns the worlds that should be open here and are not, each with the reason. */
    public SortedMap<String, String> setbacks() {
        SortedMap<String, String> reasons = new TreeMap<>();
        for (Place place : places.values()) {
            Setback setback = place.setback;
            if (setback != null) {
                reasons.put(place.name, setback.reason());
            }
        }
        return reasons;
    }

    /** Returns those of them whose pause is over. It doubles with each failure, up to 16 seconds. */
    public List<String> dueForAnotherTry() {
        return places.values().stream()
                .filter(place -> {
                    Setback setback = place.setback;
                    return setback != null && setback.isDueForAnotherTry();
                })
                .map(place -> place.name)
                .toList();
    }

    List<String> idleFor(Duration time) {
        return places.values().stream()
                .filter(place -> place.isIdleFor(time))
                .map(place -> place.name)
                .toList();
    }

    /** Closes a world if it is still idle. In an outage it stays, since its latest changes are only in memory. */
    CompletableFuture<Reply> putToSleep(String name, Duration idleTime) {
        return request(name, place -> place.changes, (place, wanted) -> {
            OpenWorld world = place.world;
            if (world == null
                    || !place.isIdleFor(idleTime)
                    || !world.keeping().flush()
                    || !place.beginChangeIfIdleFor(idleTime)) {
                return answer(false);
            }
            try {
                transitions.close(place);
                return answer(true);
            } finally {
                place.endChange(false);
            }
        });
    }

    /** Returns whether the current thread still counts as a call in that world. */
    public boolean isACallIn(String name) {
        Place place = places.get(name);
        return place != null && place.hasThisCaller();
    }

    /** Stops counting the current thread as a call, so that it can wait for its own world to close. */
    void leaveEarly() {
        places.values().forEach(Place::leave);
    }

    private void closeIfStopped(String name) {
        var unused = change(name, place -> {
            transitions.closeIfStopped(place);
            return answer(true);
        });
    }

    /** Returns null if the thread is now a call in the open world. */
    private @Nullable Reply enter(Place place, BooleanSupplier wanted) {
        Place.Entry entry = place.enter(wanted);
        if (entry != Place.Entry.AS_A_CHANGE) {
            return entry == Place.Entry.AS_A_CALL ? null : LEFT;
        }
        Reply refusal = LEFT;
        try {
            Reply failure = transitions.open(place, true);
            refusal = failure != null || wanted.getAsBoolean() ? failure : LEFT;
            return refusal;
        } finally {
            place.endChange(refusal == null);
        }
    }

    private CompletableFuture<Reply> change(String name, Function<Place, Reply> change) {
        return request(name, place -> place.changes, (place, wanted) -> alone(place, wanted, change));
    }

    private static Reply alone(Place place, BooleanSupplier wanted, Function<Place, Reply> change) {
        if (!place.beginChange(wanted)) {
            return LEFT;
        }
        try {
            return change.apply(place);
        } finally {
            place.endChange(false);
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The action cannot fail.
    private CompletableFuture<Reply> request(
            String name, Function<Place, Executor> lane, BiFunction<Place, BooleanSupplier, Reply> work) {
        Place place = admit(name);
        int tenure = place.tenure();
        CompletableFuture<Reply> reply = new CompletableFuture<>();
        // The line of a stuck world must not hold on to the arguments of calls that were withdrawn.
        AtomicReference<@Nullable BiFunction<Place, BooleanSupplier, Reply>> pending = new AtomicReference<>(work);
        reply.whenComplete((answer, failure) -> pending.set(null));
        BooleanSupplier wanted = () -> !refusing && place.tenure() == tenure && !reply.isDone();
        lane.apply(place).execute(() -> {
            Reply answer;
            try {
                BiFunction<Place, BooleanSupplier, Reply> due = pending.get();
                answer = due == null ? LEFT : due.apply(place, wanted);
            } catch (Throwable failure) {
                answer = Calls.threw(failure);
            }
            dismiss(name);
            reply.complete(answer);
        });
        return reply;
    }

    private Place admit(String name) {
        return places.compute(name, (key, known) -> {
            Place place = known != null
                    ? known
                    : new Place(name, workers.blockingLane(CALLS_AT_ONCE), workers.blockingLane(1));
            place.requests++;
            return place;
        });
    }

    private void dismiss(String name) {
        places.computeIfPresent(
                name,
                (key, place) -> --place.requests == 0 && place.world == null && place.setback == null ? null : place);
    }
}

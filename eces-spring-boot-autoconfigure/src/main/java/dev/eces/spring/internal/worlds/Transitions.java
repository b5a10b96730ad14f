package dev.eces.spring.internal.worlds;

import dev.eces.core.Controller;
import dev.eces.spring.internal.WiringException;
import dev.eces.spring.internal.calls.Reply;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.BeansException;
import org.springframework.context.ConfigurableApplicationContext;

/** Opens, closes, creates and deletes worlds. The calling thread has the {@link Place} to itself. */
final class Transitions {
    private static final Logger logger = LoggerFactory.getLogger(Node.class);

    private final WorldFactory factory;
    private final WorldStorage storage;
    private final WorldsSettings settings;
    private final Consumer<String> onStopped;

    /** The worlds that are open, opening or closing. */
    private final AtomicInteger seated = new AtomicInteger();

    Transitions(WorldFactory factory, WorldStorage storage, WorldsSettings settings, Consumer<String> onStopped) {
        this.factory = factory;
        this.storage = storage;
        this.settings = settings;
        this.onStopped = onStopped;
    }

    /**
     * Returns null once the world is open and its store works, and otherwise the answer for the caller.
     *
     * @param forACall if not, the world ought to run anyway, so that a lack of room is reported too
     */
    @Nullable
    Reply open(Place place, boolean forACall) {
        closeIfStopped(place);
        if (place.world != null) {
            return null;
        }
        Setback setback = place.setback;
        if (setback != null && !setback.letsACallTryAgain()) {
            return new Reply.Unavailable(setback.reason(), false);
        }
        try {
            if (!storage.exists(place.name)) {
                place.setback = null;
                return new Reply.NoSuchWorld();
            }
        } catch (RuntimeException outage) {
            // A caller may have made the name up, and then nothing must be kept for it.
            String reason = cannot("open", place, outage);
            return forACall ? new Reply.Unavailable(reason, false) : failed(place, reason, outage);
        }
        if (!takeASeat()) {
            return forACall ? new Reply.Unavailable(noRoom(place), false) : failed(place, noRoom(place), null);
        }
        try {
            start(place);
            return null;
        } catch (RuntimeException | Error failure) {
            return failed(place, cannot("open", place, failure), failure);
        }
    }

    Reply create(Place place) {
        if (place.world != null) {
            return Node.answer(false);
        }
        boolean hasSeat = takeASeat();
        boolean created = false;
        try {
            if (!hasSeat) {
                return storage.exists(place.name) ? Node.answer(false) : new Reply.Unavailable(noRoom(place), false);
            }
            created = storage.create(place.name);
        } catch (IllegalArgumentException taken) {
            throw taken;
        } catch (RuntimeException outage) {
            return new Reply.Unavailable(cannot("create", place, outage), true);
        } finally {
            if (hasSeat && !created) {
                seated.decrementAndGet();
            }
        }
        if (created) {
            return startOrUndo(place);
        }
        if (settings.idleTimeout() == null) {
            // An earlier try may have added the world and then lost the database's answer.
            open(place, false);
        }
        return Node.answer(false);
    }

    private Reply startOrUndo(Place place) {
        try {
            start(place);
            return Node.answer(true);
        } catch (RuntimeException | Error failure) {
            String reason = cannot("create", place, failure);
            logger.error("{}", reason, failure);
            try {
                storage.delete(place.name);
                return new Reply.Unavailable(reason, false);
            } catch (RuntimeException outage) {
                place.setback = Setback.failed(cannot("open", place, failure), null);
                return new Reply.Unavailable(reason, true);
            }
        }
    }

    Reply delete(Place place) {
        close(place);
        try {
            boolean existed = storage.delete(place.name);
            place.setback = null;
            return Node.answer(existed);
        } catch (RuntimeException failure) {
            String reason = cannot("delete", place, failure);
            place.setback = Setback.stopped(reason);
            return new Reply.Unavailable(reason, true);
        }
    }

    void closeIfStopped(Place place) {
        OpenWorld world = place.world;
        String reason = world == null ? null : world.stopReason();
        if (reason != null) {
            logger.warn("The world '{}' has stopped, and is closed. {}", place.name, reason);
            place.setback = Setback.stopped("The world '" + place.name + "' was closed. " + reason);
            close(place);
        }
    }

    /** Lets the running calls end, runs the life-cycle methods, and flushes. What is stuck is left behind. */
    void close(Place place) {
        OpenWorld world = place.world;
        if (world == null) {
            return;
        }
        if (!place.awaitCalls(settings.callTimeout())) {
            logger.warn(
                    "Closing the world '{}' with a call that has run for over {}", place.name, settings.callTimeout());
        }
        try {
            lifeCycle(place, world.context()::close);
        } finally {
            world.keeping().abandon();
            place.world = null;
            seated.decrementAndGet();
        }
    }

    /** Gives its seat back if it fails. */
    private void start(Place place) {
        String name = place.name;
        try {
            ConfigurableApplicationContext context =
                    factory.prepare(name, world -> place.opening = storage.keep(world, () -> onStopped.accept(name)));
            lifeCycle(place, context::refresh);
            Controller controller = context.getBean(Controller.class);
            place.opened(new OpenWorld(name, context, controller, Objects.requireNonNull(place.opening)));
        } catch (RuntimeException | Error failure) {
            WorldStorage.Keeping keeping = place.opening;
            if (keeping != null) {
                keeping.abandon();
            }
            seated.decrementAndGet();
            throw failure;
        } finally {
            place.opening = null;
        }
    }

    private static void lifeCycle(Place place, Runnable step) {
        place.inLifeCycle = Thread.currentThread();
        try {
            new Errand(place.name, Errand.Kind.LIFE_CYCLE).around(step).run();
        } finally {
            place.inLifeCycle = null;
        }
    }

    private boolean takeASeat() {
        return seated.getAndUpdate(taken -> Math.min(taken + 1, settings.maxOpen())) < settings.maxOpen();
    }

    private String noRoom(Place place) {
        return "Cannot open the world '" + place.name + "': " + settings.maxOpen() + " worlds are open on this node."
                + " Delete some, raise eces.worlds.max-open, or let stored worlds sleep with eces.worlds.idle-timeout.";
    }

    private static Reply failed(Place place, String reason, @Nullable Throwable failure) {
        Setback earlier = place.setback;
        if (earlier == null || !earlier.reason().equals(reason)) {
            logger.error("{}", reason, failure);
        }
        place.setback = Setback.failed(reason, earlier);
        return new Reply.Unavailable(reason, false);
    }

    // Spring wraps the failure once for each bean on the way to it.
    private static String cannot(String verb, Place place, Throwable failure) {
        Throwable cause = failure;
        while (cause instanceof BeansException && cause.getCause() != null) {
            cause = cause.getCause();
        }
        boolean explainsItself =
                cause instanceof WiringException || cause.getClass().getName().startsWith("dev.eces.store.");
        return "Cannot " + verb + " the world '" + place.name + "'. " + (explainsItself ? cause.getMessage() : cause);
    }
}

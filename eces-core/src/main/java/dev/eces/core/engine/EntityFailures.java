package dev.eces.core.engine;

import dev.eces.core.Entity;
import dev.eces.core.internal.dispatch.Failures;
import dev.eces.core.internal.dispatch.Repeats;
import dev.eces.core.internal.reflection.Names;
import dev.eces.core.spi.WorldObserver;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * What a built-in system's callbacks throw in one update, kept so that its loop can go on. Not thread-safe.
 *
 * <p>The caller gets the very exception, so a suppressed note names the entity. A program may throw one instance in
 * every tick: its note is rewritten, and it collects a bounded number of others.
 */
final class EntityFailures {
    /** This many failures point to the system rather than to its entities, and each costs a stack trace. */
    private static final int MOST = 100;

    private static final Logger LOG = LoggerFactory.getLogger(Engine.class);
    private static final ClassValue<Repeats> UNNOTED = new ClassValue<>() {
        @Override
        protected Repeats computeValue(Class<?> systemType) {
            return new Repeats();
        }
    };

    private record Thrown(Throwable failure, List<Entity> entities) {}

    private final EntitySystem system;
    private final Class<?> systemType;
    private final List<Thrown> thrown = new ArrayList<>();
    private int count;

    EntityFailures(EntitySystem system) {
        this.system = system;
        this.systemType = system.getClass();
    }

    /** Keeps a failure of {@code processEntity}, and returns whether the loop may go on. */
    boolean add(Entity entity, Throwable failure) {
        entryOf(failure).entities().add(entity);
        count++;
        return !isFull();
    }

    /** Returns how many entities have failed, those that were already thrown included. */
    int count() {
        return count;
    }

    boolean isFull() {
        return count >= MOST;
    }

    /** Runs the end of a pass, then throws the pass's first failure with the rest suppressed. */
    void endPass(Runnable endProcessing) {
        try {
            endProcessing.run();
        } catch (Throwable failure) {
            entryOf(failure);
        }
        if (thrown.isEmpty()) {
            return;
        }
        Throwable first = thrown.get(0).failure();
        for (Thrown each : thrown) {
            if (!each.entities().isEmpty()) {
                note(each.failure(), describe(each.entities(), each.failure() == first));
            }
            suppress(first, each.failure());
            report(each);
        }
        thrown.clear();
        system.reportedFailure = first;
        throw Failures.rethrow(first);
    }

    private void report(Thrown each) {
        Engine engine = system.engine.get();
        WorldObserver observer = engine == null ? null : engine.world.observer();
        if (observer == null) {
            return;
        }
        if (each.entities().isEmpty()) {
            observer.failed(systemType, null, null, each.failure());
        }
        each.entities().forEach(entity -> observer.failed(systemType, null, entity, each.failure()));
    }

    static void suppress(Throwable first, Throwable later) {
        Throwable[] present = first.getSuppressed();
        if (later != first && present.length <= MOST && Arrays.stream(present).noneMatch(other -> other == later)) {
            first.addSuppressed(later);
        }
    }

    private Thrown entryOf(Throwable failure) {
        for (Thrown each : thrown) {
            if (each.failure() == failure) {
                return each;
            }
        }
        Thrown entry = new Thrown(failure, new ArrayList<>());
        thrown.add(entry);
        return entry;
    }

    private String describe(List<Entity> entities, boolean first) {
        List<String> entityIds =
                entities.stream().map(entity -> Long.toString(entity.getId())).toList();
        String text = Names.of(systemType) + ".processEntity threw this for "
                + (entityIds.size() == 1 ? "entity " : "entities ") + String.join(", ", entityIds) + ".";
        return first && isFull() ? text + " The update stopped after " + MOST + " failures." : text;
    }

    private void note(Throwable failure, String text) {
        Note note = noteOn(failure);
        if (note != null) {
            note.text = text;
            return;
        }
        failure.addSuppressed(new Note(systemType.getName(), text));
        // Some take no suppressed exception, such as the shared ones that the JIT throws from hot code.
        if (noteOn(failure) == null && UNNOTED.get(systemType).next() > 0) {
            LOG.warn("{}: {}", failure.getClass().getName(), text);
        }
    }

    private @Nullable Note noteOn(Throwable failure) {
        for (Throwable suppressed : failure.getSuppressed()) {
            if (suppressed instanceof Note note && note.system.equals(systemType.getName())) {
                return note;
            }
        }
        return null;
    }

    private static final class Note extends RuntimeException {
        private static final long serialVersionUID = 1L;

        private final String system;
        private volatile String text;

        Note(String system, String text) {
            super(null, null, false, false);
            this.system = system;
            this.text = text;
        }

        @Override
        public String getMessage() {
            return text;
        }
    }
}

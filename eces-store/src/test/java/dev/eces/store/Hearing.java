package dev.eces.store;

import dev.eces.core.ComponentStatus;
import dev.eces.core.Controller;
import dev.eces.core.RootSystem;
import dev.eces.core.annotations.ComponentStateIs;
import dev.eces.store.Bank.Note;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** The kinds of listener, each as a system that hands a {@link Note} to the test. */
enum Hearing {
    PLAIN(Plain::new),
    ATOMIC(Atomic::new),
    ASYNC(Async::new),
    ASYNC_ATOMIC(AsyncAtomic::new),
    PLAIN_DESTROYED(PlainDestroyed::new),
    ASYNC_DESTROYED(AsyncDestroyed::new),
    ASYNC_ANY(AsyncAny::new);

    @SuppressWarnings("ImmutableEnumChecker") // A constructor has no state.
    private final BiConsumer<Controller, Consumer<Note>> constructor;

    Hearing(BiConsumer<Controller, Consumer<Note>> constructor) {
        this.constructor = constructor;
    }

    void listen(Controller controller, Consumer<Note> action) {
        constructor.accept(controller, action);
    }

    void listen(Run run, Consumer<Note> action) {
        listen(run.controller, action);
    }

    /** Returns the texts that it hears, once the pending calls are made. */
    List<String> texts(Run run) {
        List<String> heard = new CopyOnWriteArrayList<>();
        listen(run, note -> heard.add(note.text));
        run.awaitIdle();
        return heard;
    }

    abstract static class Ear extends RootSystem {
        final Consumer<Note> action;

        Ear(Controller controller, Consumer<Note> action) {
            super(controller);
            this.action = action;
        }
    }

    static final class Plain extends Ear {
        Plain(Controller controller, Consumer<Note> action) {
            super(controller, action);
        }

        @ComponentStateIs(State = ComponentStatus.New)
        void heard(Note note) {
            action.accept(note);
        }
    }

    static final class Atomic extends Ear {
        Atomic(Controller controller, Consumer<Note> action) {
            super(controller, action);
        }

        @ComponentStateIs(State = ComponentStatus.New, atomic = true)
        void heard(Note note) {
            action.accept(note);
        }
    }

    static final class Async extends Ear {
        Async(Controller controller, Consumer<Note> action) {
            super(controller, action);
        }

        @ComponentStateIs(State = ComponentStatus.New, async = true)
        void heard(Note note) {
            action.accept(note);
        }
    }

    static final class AsyncAtomic extends Ear {
        AsyncAtomic(Controller controller, Consumer<Note> action) {
            super(controller, action);
        }

        @ComponentStateIs(State = ComponentStatus.New, async = true, atomic = true)
        void heard(Note note) {
            action.accept(note);
        }
    }

    static final class PlainDestroyed extends Ear {
        PlainDestroyed(Controller controller, Consumer<Note> action) {
            super(controller, action);
        }

        @ComponentStateIs(State = ComponentStatus.Destroyed)
        void heard(Note note) {
            action.accept(note);
        }
    }

    static final class AsyncDestroyed extends Ear {
        AsyncDestroyed(Controller controller, Consumer<Note> action) {
            super(controller, action);
        }

        @ComponentStateIs(State = ComponentStatus.Destroyed, async = true)
        void heard(Note note) {
            action.accept(note);
        }
    }

    static final class AsyncAny extends Ear {
        AsyncAny(Controller controller, Consumer<Note> action) {
            super(controller, action);
        }

        @ComponentStateIs(async = true)
        void heard(Note note) {
            action.accept(note);
        }
    }
}

package dev.eces.core.threading.faults;

import dev.eces.core.Controller;
import dev.eces.core.RootSystem;
import dev.eces.core.annotations.ComponentStateIs;
import dev.eces.core.contract.support.Components.A;
import java.util.function.Consumer;

/** The four kinds of {@code @ComponentStateIs} listener. A world can have one of each. */
enum ListenerKind {
    PLAIN,
    ATOMIC,
    ASYNC,
    ASYNC_ATOMIC;

    /** Registers a listener of this kind for every event of an {@code A}. */
    @SuppressWarnings("UnusedMethod") // Listeners are called by reflection.
    RootSystem listen(Controller world, Consumer<A> action) {
        return switch (this) {
            case PLAIN ->
                new RootSystem(world) {
                    @ComponentStateIs
                    void on(A a) {
                        action.accept(a);
                    }
                };
            case ATOMIC ->
                new RootSystem(world) {
                    @ComponentStateIs(atomic = true)
                    void on(A a) {
                        action.accept(a);
                    }
                };
            case ASYNC ->
                new RootSystem(world) {
                    @ComponentStateIs(async = true)
                    void on(A a) {
                        action.accept(a);
                    }
                };
            case ASYNC_ATOMIC ->
                new RootSystem(world) {
                    @ComponentStateIs(async = true, atomic = true)
                    void on(A a) {
                        action.accept(a);
                    }
                };
        };
    }
}

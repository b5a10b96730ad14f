package dev.eces.core;

import dev.eces.core.internal.session.ScopedOwner;
import org.jspecify.annotations.Nullable;

/** The controller of systems that name none. */
final class DefaultController {
    private static @Nullable Controller shared;

    private DefaultController() {}

    static synchronized Controller shared() {
        if (shared == null) {
            shared = new Controller();
        }
        return shared;
    }

    @SuppressWarnings("ReferenceEquality")
    static synchronized void forget(Controller closed) {
        if (shared == closed) {
            shared = null;
        }
    }

    static Controller forNewSystem() {
        return ScopedOwner.current() instanceof Controller scoped ? scoped : shared();
    }
}

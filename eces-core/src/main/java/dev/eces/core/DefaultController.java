package dev.eces.core;

import dev.eces.core.spi.ControllerAccess;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** The controller of systems that name none. */
final class DefaultController {
    private static final ThreadLocal<@Nullable Controller> SCOPED = new ThreadLocal<>();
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
        Controller scoped = SCOPED.get();
        return scoped != null ? scoped : shared();
    }

    static ControllerAccess.Scope scope(Controller controller) {
        Controller outer = SCOPED.get();
        SCOPED.set(controller);
        AtomicBoolean open = new AtomicBoolean(true);
        return () -> {
            if (open.getAndSet(false)) {
                SCOPED.set(outer);
            }
        };
    }
}

package dev.eces.spring.internal;

import dev.eces.core.Controller;

/**
 * A bean that fills the context's world before any other bean gets the controller, and is destroyed after the controller.
 * It is made while the controller bean is still in creation, so nothing that it needs may need the controller.
 */
public interface WorldKeeper {
    /** Called once, with the world's events held. */
    void restore(Controller controller);
}

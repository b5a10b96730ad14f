package dev.eces.core;

import java.util.Objects;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A system that reacts to events: its {@link dev.eces.core.annotations.ComponentStateIs} methods are listeners. A
 * controller has one system of each class. Any thread may call its constructors and methods, and none waits for the
 * world.
 *
 * <p>A system listens from its {@code super(...)} call on, before its own fields are set. Outside Spring, construct
 * systems before other threads commit.
 */
public class RootSystem {
    /** The controller that the system is registered with. */
    protected final Controller controller;
    /** A logger named after the system's class. */
    protected final Logger logger = LoggerFactory.getLogger(getClass());

    private final int id;

    /**
     * Registers the system with a controller.
     *
     * @throws dev.eces.core.exceptions.ControllerException if the class is taken or a listener is ill-formed
     */
    public RootSystem(Controller controller) {
        this.controller = Objects.requireNonNull(controller, "controller must not be null");
        controller.world.closing.requireOpen();
        this.id = controller.world.systems.addRoot(this);
    }

    /**
     * Registers the system with the default controller or, for a Spring bean, with its context's.
     */
    public RootSystem() {
        this(DefaultController.forNewSystem());
    }

    /** Returns a number that no other system of the controller has. */
    public int getId() {
        return id;
    }

    /** Returns the controller. */
    protected Controller getController() {
        return controller;
    }
}

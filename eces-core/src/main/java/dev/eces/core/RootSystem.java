package dev.eces.core;

import java.util.Objects;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A system that reacts to events: its {@link dev.eces.core.annotations.ComponentStateIs} methods are listeners. A
 * controller has one system of each class.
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
     * Registers the system with a controller. Does not wait for the world; any thread may call it.
     *
     * @throws dev.eces.core.exceptions.ControllerException if the class is taken or a listener is ill-formed
     */
    public RootSystem(Controller controller) {
        this.controller = Objects.requireNonNull(controller, "controller must not be null");
        this.id = controller.world.systems.addRoot(this);
    }

    /**
     * Registers the system with the default controller or, for a Spring bean, with its context's. Does not wait for the
     * world; any thread may call it.
     */
    public RootSystem() {
        this(DefaultController.forNewSystem());
    }

    /** Returns a number that no other system of the controller has. Never blocks; any thread may call it. */
    public int getId() {
        return id;
    }

    /** Returns the controller. Never blocks; any thread may call it. */
    protected Controller getController() {
        return controller;
    }
}

package dev.eces.core;

/**
 * Describes private data that an owner keeps for each entity, such as a graph search's distances. See
 * {@link Controller#getLocalMapper}. A subclass needs a constructor without arguments.
 */
public abstract class LocalComponent extends Component {

    /**
     * Creates the description. The library makes one for each call of {@link #init()}.
     */
    protected LocalComponent() {}

    /**
     * Makes the data for {@link #getEntity()}, never null. Called on the thread that first asks; others that ask
     * meanwhile wait for it. But if it is itself kept waiting, a system, a job or a lock holder that needs the data
     * calls it too, and all get the first result. If it throws, the next use calls it again.
     */
    public abstract Object init();
}

package dev.eces.spring.internal.worlds;

/** The cluster's word on whether a world belongs on this node, for the store to ask just before it claims one. */
@FunctionalInterface
public interface Placement {

    /**
     * Returns whether the world is surely this node's, so that it may be taken from a living owner. May wait for other
     * nodes for a few seconds.
     *
     * @throws dev.eces.spring.worlds.WorldUnavailableException if it is surely not this node's
     */
    boolean maySeize(String world);
}

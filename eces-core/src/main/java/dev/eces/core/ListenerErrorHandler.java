package dev.eces.core;

import java.lang.reflect.Method;

/** Told when a listener throws or its commit fails. The default handler logs at error level. */
@FunctionalInterface
public interface ListenerErrorHandler {

    /**
     * Called on the listener's thread once the listener's space has ended, by several threads at once. It may use
     * mappers. What it throws is logged. After a system it runs with the world held, so it should not block.
     *
     * @param system the {@link RootSystem} or {@code EntitySystem} that has the listener
     */
    void onError(Object system, Method method, ComponentStatus event, Component component, Throwable exception);
}

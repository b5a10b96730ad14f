package dev.eces.spring.systems;

import dev.eces.core.Component;
import dev.eces.core.ComponentStatus;
import dev.eces.core.Controller;
import dev.eces.core.ListenerErrorHandler;
import java.lang.reflect.Method;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The error handlers of the contexts that share a world. A failure goes to the handler of the context that has the
 * system, or else to the oldest, which is the parent's if it has one.
 */
final class ErrorRoutes implements ListenerErrorHandler {
    private static final Logger logger = LoggerFactory.getLogger(Controller.class);

    private final List<Route> routes = new CopyOnWriteArrayList<>();

    private record Route(Predicate<Object> hasSystem, ListenerErrorHandler handler) {}

    /** Returns what takes the handler out again. */
    Runnable add(Predicate<Object> hasSystem, ListenerErrorHandler handler) {
        Route route = new Route(hasSystem, handler);
        routes.add(route);
        return () -> routes.remove(route);
    }

    @Override
    public void onError(Object system, Method method, ComponentStatus event, Component component, Throwable exception) {
        routes.stream()
                .filter(route -> route.hasSystem().test(system))
                .findFirst()
                .or(() -> routes.stream().findFirst())
                .ifPresentOrElse(
                        route -> route.handler().onError(system, method, event, component, exception),
                        () -> logger.error("Listener {} failed on {}", method, event, exception));
    }
}

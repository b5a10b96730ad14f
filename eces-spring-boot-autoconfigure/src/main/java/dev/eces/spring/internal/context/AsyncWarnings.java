package dev.eces.spring.internal.context;

import dev.eces.core.Controller;
import dev.eces.core.spi.ControllerAccess;
import dev.eces.core.spi.ListenerInfo;
import dev.eces.core.spi.SystemInfo;
import dev.eces.spring.internal.TypeNames;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.ApplicationListener;
import org.springframework.context.event.ContextRefreshedEvent;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.scheduling.annotation.Async;

/** Warns once of each listener that has Spring's {@code @Async}, whose call returns before its work is done. */
final class AsyncWarnings implements ApplicationListener<ContextRefreshedEvent> {
    private static final Logger logger = LoggerFactory.getLogger(AsyncWarnings.class);

    private final Controller controller;
    private final Set<String> checked = ConcurrentHashMap.newKeySet();

    AsyncWarnings(Controller controller) {
        this.controller = controller;
    }

    // A child context's event comes here too, when its systems have joined.
    @Override
    public void onApplicationEvent(ContextRefreshedEvent event) {
        check(controller);
    }

    /** Looks at those of a world's systems whose class it has not seen yet. */
    void check(Controller world) {
        for (SystemInfo system : ControllerAccess.of(world).systems()) {
            if (checked.add(system.system().getClass().getName())) {
                system.listeners().stream().filter(AsyncWarnings::hasAsync).forEach(AsyncWarnings::warn);
            }
        }
    }

    private static boolean hasAsync(ListenerInfo listener) {
        return AnnotatedElementUtils.hasAnnotation(listener.method(), Async.class)
                || AnnotatedElementUtils.hasAnnotation(listener.systemType(), Async.class);
    }

    private static void warn(ListenerInfo listener) {
        logger.warn(
                "The listener {} has @Async, which hides its failures and breaks the order of its events. "
                        + "Remove @Async, and use @ComponentStateIs(async = true).",
                TypeNames.ofListener(listener));
    }
}

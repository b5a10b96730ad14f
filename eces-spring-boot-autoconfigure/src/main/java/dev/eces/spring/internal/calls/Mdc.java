package dev.eces.spring.internal.calls;

import java.util.Map;
import java.util.Objects;
import org.slf4j.MDC;

/** The logging context of this thread, as a map without nulls. */
final class Mdc {
    private Mdc() {}

    static Map<String, String> current() {
        Map<String, String> copy = MDC.getCopyOfContextMap();
        if (copy == null || copy.isEmpty()) {
            return Map.of();
        }
        copy.values().removeIf(Objects::isNull);
        return copy;
    }

    static void install(Map<String, String> context) {
        if (!context.isEmpty()) {
            MDC.setContextMap(context);
        } else if (MDC.getCopyOfContextMap() != null) {
            // Clearing drops thread-locals, and making them again costs more than this look.
            MDC.clear();
        }
    }
}

package dev.eces.core.internal.dispatch;

import java.util.Map;
import org.slf4j.MDC;

/** Carries SLF4J's MDC from one thread to another. */
public final class LogContext {
    private LogContext() {}

    public static Map<String, String> ofThisThread() {
        Map<String, String> copy = MDC.getCopyOfContextMap();
        return copy == null || copy.isEmpty() ? Map.of() : copy;
    }

    /** Puts the thread's own MDC back afterwards: an executor may run its tasks on the thread that hands them in. */
    public static void runWith(Map<String, String> context, Runnable work) {
        Map<String, String> own = ofThisThread();
        set(context);
        try {
            work.run();
        } finally {
            set(own);
        }
    }

    private static void set(Map<String, String> context) {
        if (context.isEmpty()) {
            MDC.clear();
        } else {
            MDC.setContextMap(context);
        }
    }
}

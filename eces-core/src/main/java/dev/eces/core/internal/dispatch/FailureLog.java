package dev.eces.core.internal.dispatch;

import org.slf4j.Logger;

/** Logs what a user's code threw. Printing an exception runs that user's code again, and must stop nothing. */
public final class FailureLog {

    private FailureLog() {}

    public static void error(Logger log, String message, Throwable failure) {
        try {
            log.error(message, failure);
        } catch (Throwable unprintable) {
            log.error(
                    "{}: a {} that cannot be printed",
                    message,
                    failure.getClass().getName());
        }
    }
}

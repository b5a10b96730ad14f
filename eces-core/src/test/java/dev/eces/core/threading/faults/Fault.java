package dev.eces.core.threading.faults;

import dev.eces.core.internal.dispatch.Failures;
import java.io.IOException;

/** The ways in which a user's code can fail. */
enum Fault {
    EXCEPTION(ArithmeticException.class),
    /** As Kotlin code throws it, undeclared. */
    CHECKED_EXCEPTION(IOException.class),
    OUT_OF_MEMORY(OutOfMemoryError.class),
    STACK_OVERFLOW(StackOverflowError.class),
    /** Logging it fails too. */
    UNPRINTABLE(Unprintable.class);

    final Class<? extends Throwable> type;

    Fault(Class<? extends Throwable> type) {
        this.type = type;
    }

    /** Never returns. The result only lets it stand for a value. */
    @SuppressWarnings("DoNotCallSuggester")
    int strike() {
        throw Failures.rethrow(
                switch (this) {
                    case EXCEPTION -> new ArithmeticException("injected");
                    case CHECKED_EXCEPTION -> new IOException("injected");
                    case OUT_OF_MEMORY -> new OutOfMemoryError("injected");
                    case STACK_OVERFLOW -> new StackOverflowError("injected");
                    case UNPRINTABLE -> new Unprintable();
                });
    }

    private static final class Unprintable extends RuntimeException {
        private static final long serialVersionUID = 1L;

        @Override
        public String getMessage() {
            throw new IllegalStateException("no message");
        }
    }
}

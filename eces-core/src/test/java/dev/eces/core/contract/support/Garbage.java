package dev.eces.core.contract.support;

import static org.awaitility.Awaitility.await;

import java.lang.ref.Reference;
import java.time.Duration;

/** Checks that the library lets go of an object. */
public final class Garbage {
    private Garbage() {}

    public static void assertCollected(Reference<?> reference) {
        await().pollInterval(Duration.ofMillis(20))
                .atMost(Duration.ofSeconds(5))
                .until(() -> {
                    System.gc();
                    return reference.refersTo(null);
                });
    }
}

package dev.eces.store.internal.database;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.time.Instant;
import java.util.UUID;

/** One {@link Database} in one process, as others see it. */
record Owner(String id, String host, long pid) {
    // The same in every class loader of this JVM, and different in a container that restarts with the same pid.
    private static final String THIS_PROCESS = ProcessHandle.current().pid() + "-"
            + ProcessHandle.current()
                    .info()
                    .startInstant()
                    .orElse(Instant.EPOCH)
                    .toEpochMilli() + "-";

    static Owner create() {
        String random = Long.toHexString(UUID.randomUUID().getLeastSignificantBits());
        return new Owner(
                THIS_PROCESS + random, hostName(), ProcessHandle.current().pid());
    }

    static boolean isInThisProcess(String id) {
        return id.startsWith(THIS_PROCESS);
    }

    private static String hostName() {
        String named = System.getenv("HOSTNAME");
        if (named != null && !named.isBlank()) {
            return named;
        }
        try {
            return InetAddress.getLocalHost().getHostName();
        } catch (UnknownHostException e) {
            return "unknown";
        }
    }
}

package dev.eces.store.internal.database;

import static dev.eces.store.internal.database.Fixtures.claim;
import static dev.eces.store.internal.database.Fixtures.put;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.eces.store.testing.ChildJvm;
import dev.eces.store.testing.TestDatabase;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.time.Duration;

/** Owns the world "main" in another JVM, and takes orders on its input. */
final class OwnerProcess {
    private OwnerProcess() {}

    static ChildJvm start(TestDatabase db, Timing timing) {
        ChildJvm child = db.closing(
                ChildJvm.start(OwnerProcess.class, db.url(), timing.lease().toString()));
        child.awaitLine("owning");
        return child;
    }

    private static void flood(Database database, Claim claim) {
        String data = "x".repeat(1 << 20);
        String refusal = put(database, claim, 1, data);
        System.out.println("flooding");
        for (int i = 0; refusal == null; i++) {
            refusal = put(database, claim, 1, i % 2 == 0 ? data + "y" : data);
        }
        System.out.println("refusal: " + refusal);
    }

    public static void main(String[] arguments) throws IOException {
        Timing timing = new Timing(Duration.parse(arguments[1]), Timing.DEFAULT.silence());
        Database database = Database.open(Source.of(arguments[0]), true, timing);
        Claim claim = claim(database);
        put(database, claim, 1, "child");
        System.out.println("owning");
        BufferedReader orders = new BufferedReader(new InputStreamReader(System.in, UTF_8));
        for (String order; (order = orders.readLine()) != null; ) {
            if (order.equals("write")) {
                System.out.println("refusal: " + put(database, claim, 1, "late"));
            } else if (order.equals("flood")) {
                flood(database, claim);
            } else {
                database.close();
                System.out.println("closed");
            }
        }
    }
}

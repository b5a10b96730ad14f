package dev.eces.store.internal.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.eces.store.testing.TestDatabase;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Supplier;

final class Fixtures {
    static final Timing QUICK = new Timing(Duration.ofSeconds(2), Duration.ofSeconds(10));

    private Fixtures() {}

    static Database open(TestDatabase db) {
        return open(db, db.url(), Timing.DEFAULT);
    }

    static Database open(TestDatabase db, String url, Timing timing) {
        Supplier<Database> opening = () -> db.closing(Database.open(Source.of(url), true, timing));
        return timing.silence().compareTo(Timing.DEFAULT.silence()) < 0 ? patiently(opening::get) : opening.get();
    }

    /** A short limit of silence may take a slow machine for an outage, where the test has planned none. */
    static <T> T patiently(Callable<T> step) {
        return await().pollInSameThread()
                .pollDelay(Duration.ZERO)
                .ignoreException(OutageException.class)
                .until(step, Objects::nonNull);
    }

    static Claim claim(Database database) {
        return database.claim("main", Duration.ZERO);
    }

    static Batch batch(Claim claim, long entity, String data) {
        Batch batch = new Batch(claim);
        batch.put(entity, "Note", data);
        return batch;
    }

    /** Returns the refusal. */
    static String put(Database database, Claim claim, long entity, String data) {
        Batch batch = batch(claim, entity, data);
        database.write(List.of(batch));
        return batch.refusal();
    }

    static void untilWritten(Database database, Batch batch) {
        await().atMost(Duration.ofSeconds(40))
                .ignoreException(OutageException.class)
                .untilAsserted(() -> database.write(List.of(batch)));
        assertThat(batch.refusal()).isNull();
    }

    static List<String> read(Claim claim) {
        List<String> rows = new ArrayList<>();
        claim.readComponents((entity, type, data) -> rows.add(entity + "|" + type + "|" + data));
        return rows;
    }
}

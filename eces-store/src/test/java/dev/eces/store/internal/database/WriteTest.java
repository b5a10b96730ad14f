package dev.eces.store.internal.database;

import static dev.eces.store.internal.database.Fixtures.batch;
import static dev.eces.store.internal.database.Fixtures.claim;
import static dev.eces.store.internal.database.Fixtures.open;
import static dev.eces.store.internal.database.Fixtures.put;
import static dev.eces.store.internal.database.Fixtures.read;
import static dev.eces.store.testing.TestDatabase.Kind.POSTGRES;
import static dev.eces.store.testing.TestDatabase.Kind.SQLITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.eces.store.internal.values.Everything;
import dev.eces.store.internal.values.RandomValues;
import dev.eces.store.internal.values.Values;
import dev.eces.store.testing.ChildJvm;
import dev.eces.store.testing.OnDatabases;
import dev.eces.store.testing.Relay;
import dev.eces.store.testing.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class WriteTest {
    @OnDatabases
    void randomBatchesOfSeveralWorldsComeBackInOrder(TestDatabase db) {
        Database database = open(db);
        Random random = new Random(1);
        List<String> names = List.of("main", "o'; DROP TABLE eces_world; --", "{\"a\\,b\"} ? ../é😀", "NULL");
        List<Model> models = names.stream()
                .map(name -> new Model(database.claim(name, Duration.ZERO)))
                .toList();
        for (int round = 0; round < 150; round++) {
            List<Batch> batches = models.stream()
                    .filter(model -> random.nextBoolean())
                    .map(model -> model.change(random))
                    .toList();
            database.write(batches);
            assertThat(batches).allMatch(batch -> batch.refusal() == null);
        }
        database.close();

        Database reopened = open(db);
        for (Model model : models) {
            Claim claim = reopened.claim(model.claim.world(), Duration.ZERO);
            List<String> calls = new ArrayList<>();
            claim.readCalls((id, listener, data) -> calls.add(id + "|" + listener + "|" + data));
            assertThat(read(claim)).isNotEmpty().containsExactlyElementsOf(model.components.values());
            assertThat(calls).isNotEmpty().containsExactlyElementsOf(model.calls.values());
            assertThat(claim.nextEntity()).isEqualTo(model.nextEntity);
        }
    }

    private static final class Model {
        final Claim claim;
        final Map<Integer, String> components = new TreeMap<>();
        final Map<Integer, String> calls = new TreeMap<>();
        long nextEntity;

        Model(Claim claim) {
            this.claim = claim;
        }

        Batch change(Random random) {
            Batch batch = new Batch(claim);
            for (int key : random.ints(random.nextInt(6), 0, 30).distinct().toArray()) {
                long id = (long) (key / 2) << 33;
                String name = key % 2 == 0 ? "It's" : "NULL";
                String data = "{\"a\":\"\\u0000 é😀\",\"b\":1.50e" + random.nextInt(99) + "}";
                switch (random.nextInt(4)) {
                    case 0 -> {
                        batch.put(id, name, data);
                        components.put(key, id + "|" + name + "|" + data);
                    }
                    case 1 -> {
                        batch.delete(id, name);
                        components.remove(key);
                    }
                    case 2 -> {
                        batch.putCall(key, name, data);
                        calls.put(key, key + "|" + name + "|" + data);
                    }
                    default -> {
                        batch.deleteCall(key);
                        calls.remove(key);
                    }
                }
            }
            long next = random.nextLong(1L << 40);
            batch.nextEntity(next);
            nextEntity = Math.max(nextEntity, next);
            return batch;
        }
    }

    @OnDatabases
    void randomValuesOfEveryTypeComeBackEqual(TestDatabase db) {
        Database database = open(db);
        Claim claim = claim(database);
        Batch batch = new Batch(claim);
        List<Object> shapes = new ArrayList<>();
        for (int seed = 0; seed < 100; seed++) {
            Everything value = RandomValues.everything(seed);
            batch.put(seed, "Everything", Values.encode(value));
            shapes.add(RandomValues.shape(value));
        }
        database.write(List.of(batch));

        List<Object> restored = new ArrayList<>();
        claim.readComponents(
                (entity, type, data) -> restored.add(RandomValues.shape(Values.decode(Everything.class, data))));
        assertThat(restored).isEqualTo(shapes);
    }

    @OnDatabases
    void hugeBatchIsWrittenBesideOneThatIsLeftOut(TestDatabase db) {
        Database database = open(db);
        Batch stale = batch(database.claim("taken", Duration.ZERO), 1, "x".repeat(9 << 20));
        Claim claim = claim(database);
        Claim successor = open(db).seize("taken");
        String text = "0123456789".repeat(5_000_000);
        Batch huge = batch(claim, 0, text);
        for (int entity = 1; entity <= 70_000; entity++) {
            huge.put(entity, "Note", "{}");
        }
        database.write(List.of(huge, stale));

        AtomicLong expected = new AtomicLong();
        claim.readComponents((entity, type, data) -> assertThat(
                        entity == expected.getAndIncrement() && data.equals(entity == 0 ? text : "{}"))
                .isTrue());
        assertThat(expected).hasValue(70_001);
        assertThat(stale.refusal()).contains("new owner");
        assertThat(read(successor)).isEmpty();
        assertThat(put(database, claim, 1, "next")).isNull();
    }

    @OnDatabases
    void batchOfAnOldOwnerIsLeftOutWhileOthersCommit(TestDatabase db) {
        Database database = open(db);
        Claim old = claimWithARowAndACall(database);
        Batch other = batch(database.claim("other", Duration.ZERO), 1, "new");
        open(db).seize("main");

        Batch stale = batch(old, 2, "stale");
        stale.delete(1, "Note");
        stale.deleteCall(1);
        stale.putCall(2, "listener", "stale");
        stale.nextEntity(9);
        database.write(List.of(stale, other));

        assertThat(stale.refusal())
                .contains(
                        "'main'", "new owner", "pid " + ProcessHandle.current().pid());
        assertThat(old.isLost()).isTrue();
        assertThat(other.refusal()).isNull();
        assertThat(db.contents())
                .containsExactly(
                        "main|1|0|1", "other|1|0|1", "main|1|Note|kept", "other|1|Note|new", "main|1|listener|kept");
    }

    @OnDatabases
    void batchOfAnOldOwnerChangesNothingWhenItIsAlone(TestDatabase db) {
        Database database = open(db);
        Claim old = claimWithARowAndACall(database);
        open(db).seize("main");

        Batch stale = batch(old, 2, "x".repeat(9 << 20));
        stale.put(3, "Note", "in a later part");
        stale.delete(1, "Note");
        stale.deleteCall(1);
        stale.putCall(2, "listener", "stale");
        stale.nextEntity(9);
        database.write(List.of(stale));

        assertThat(stale.refusal()).contains("new owner");
        assertThat(db.contents()).containsExactly("main|1|0|1", "main|1|Note|kept", "main|1|listener|kept");
    }

    private static Claim claimWithARowAndACall(Database database) {
        Claim claim = claim(database);
        Batch first = batch(claim, 1, "kept");
        first.putCall(1, "listener", "kept");
        database.write(List.of(first));
        return claim;
    }

    @OnDatabases
    void hugeBatchThatIsAloneMovesTheFenceOnce(TestDatabase db) {
        Database database = open(db);
        Batch huge = batch(claim(database), 1, "x".repeat(9 << 20));
        huge.put(2, "Note", "in a later part");
        huge.nextEntity(3);
        database.write(List.of(huge));

        assertThat(huge.refusal()).isNull();
        assertThat(db.query("SELECT batch || ' ' || next_entity FROM eces_world"))
                .containsExactly("1 3");
        assertThat(db.query("SELECT length(data) FROM eces_component ORDER BY entity"))
                .containsExactly("9437184", "15");
    }

    @OnDatabases
    void databasePutBackToAnOlderCopyRefusesTheNextBatch(TestDatabase db) {
        Database database = open(db);
        Claim claim = claim(database);
        put(database, claim, 1, "old");
        Path copy = db.backup();
        put(database, claim, 1, "lost");
        db.restore(copy);

        assertThat(put(database, claim, 2, "refused")).contains("put back to an older state");
        assertThat(read(claim(database))).containsExactly("1|Note|old");
    }

    @OnDatabases
    void claimOnAnOlderCopyDoesNotReviveAnEarlierOwner(TestDatabase db) {
        Database database = open(db);
        claim(database).release();
        Path copy = db.backup();
        Claim earlier = claim(database);
        db.restore(copy);
        Claim later = claim(open(db));

        assertThat(put(database, earlier, 1, "stale")).contains("new owner");
        assertThat(read(later)).isEmpty();
    }

    @OnDatabases(SQLITE)
    void fileThatWasReplacedAcknowledgesNothing(TestDatabase db) throws IOException {
        Database database = open(db);
        Claim claim = claim(database);
        Files.move(db.backup(), db.file(), StandardCopyOption.REPLACE_EXISTING);

        assertThat(put(database, claim, 1, "unreachable")).contains("replaced");
    }

    @OnDatabases
    void sinkThatThrowsEndsOnlyItsOwnRead(TestDatabase db) {
        Database database = open(db);
        Claim claim = claim(database);
        put(database, claim, 1, "a");
        RuntimeException failure = new IllegalStateException();

        assertThatThrownBy(() -> claim.readComponents((entity, type, data) -> {
                    throw failure;
                }))
                .isSameAs(failure);
        put(database, claim, 1, "b");
        assertThat(read(claim)).containsExactly("1|Note|b");
    }

    @OnDatabases
    void worldLargerThanTheHeapIsStreamed(TestDatabase db) {
        Database database = open(db);
        Batch batch = new Batch(claim(database));
        String data = "x".repeat(100_000);
        IntStream.range(0, 800).forEach(entity -> batch.put(entity, "Note", data));
        database.write(List.of(batch));
        database.close();

        ChildJvm reader = db.closing(ChildJvm.start(List.of("-Xmx48m"), Reader.class, db.url()));
        assertThat(reader.awaitLine("read ")).isEqualTo("read 80000000");
    }

    static final class Reader {
        public static void main(String[] arguments) {
            try (Database database = Database.open(Source.of(arguments[0]), false)) {
                AtomicLong characters = new AtomicLong();
                claim(database).readComponents((entity, type, data) -> characters.addAndGet(data.length()));
                System.out.println("read " + characters);
            }
        }
    }

    @OnDatabases(POSTGRES)
    void writeOfOneWorldOrOfSeveralIsOneRoundTrip(TestDatabase db) {
        Relay relay = db.relay();
        Database database = open(db, relay.url(), new Timing(Duration.ofHours(1), Duration.ofSeconds(30)));
        Claim one = claim(database);
        Claim other = database.claim("other", Duration.ZERO);
        int before = relay.roundTrips();
        for (int i = 0; i < 20; i++) {
            Batch batch = batch(one, i, "a");
            batch.delete(i - 1, "Note");
            batch.putCall(i, "listener", "a");
            batch.deleteCall(i - 1);
            database.write(i % 2 == 0 ? List.of(batch) : List.of(batch, batch(other, i, "b")));
        }
        assertThat(relay.roundTrips() - before).isEqualTo(20);
    }

    @OnDatabases(POSTGRES)
    void commitsAreSyncedEvenIfTheServersDefaultIsNot(TestDatabase db) {
        Database database = open(db, db.url() + "&options=-c%20synchronous_commit=off", Timing.DEFAULT);
        db.execute("ALTER TABLE eces_component ADD sync text DEFAULT current_setting('synchronous_commit')");
        Claim claim = claim(database);
        IntStream.range(0, 12).forEach(entity -> put(database, claim, entity, "a"));

        assertThat(db.query("SELECT DISTINCT sync FROM eces_component")).containsExactly("on");
    }
}

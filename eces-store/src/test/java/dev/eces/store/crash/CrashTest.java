package dev.eces.store.crash;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.eces.store.testing.OnDatabases;
import dev.eces.store.testing.TestDatabase;
import java.nio.file.Path;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/**
 * Kills one {@link Bank} after another on the same database, and checks the tables after each kill and each replay.
 * The properties are {@code crash.rounds}, {@code crash.seed} and {@code crash.database} (sqlite or postgres).
 *
 * <p>A kill leaves the operating system's cache alone, so this says nothing of a power cut.
 */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "It has no SIGKILL")
class CrashTest {
    private static final int ROUNDS = Integer.getInteger("crash.rounds", 9);
    private static final long SEED = Long.getLong("crash.seed", 1);
    private static final String DATABASE = System.getProperty("crash.database", "");

    /** What a kill hits is up to the scheduler, so a short run may need more rounds to meet every case. */
    private static final int SPARE_ROUNDS = 60;

    private final Planner planner = new Planner(SEED);
    private final History history = new History();
    private final Coverage coverage = new Coverage();

    @TempDir
    Path folder;

    @OnDatabases
    void promisesHoldWhereverTheProcessIsKilled(TestDatabase database) throws Exception {
        assumeTrue(isChosen(database.kind()), "crash.database names another");
        Launcher launcher = new Launcher(folder, database.url());
        play(0, planner.founding(), launcher, database);

        long start = System.nanoTime();
        int round = 0;
        while (round < ROUNDS || (!coverage.missing().isEmpty() && round < ROUNDS + SPARE_ROUNDS)) {
            Tables left = history.last();
            Plan plan = planner.next(left);
            coverage.note(plan, play(++round, plan, launcher, database), left);
        }
        double seconds = (System.nanoTime() - start) / 1e9;
        assertThat(play(round + 1, planner.last(), launcher, database).replayed())
                .isTrue();

        System.out.printf(
                "%s, seed %d: %d rounds of %.2f s%s%n", database.kind(), SEED, round, seconds / round, coverage);
        assertThat(coverage.missing()).as("cases that no round met").isEmpty();
    }

    private static boolean isChosen(TestDatabase.Kind kind) {
        assertThat(DATABASE).as("crash.database").isIn("", "sqlite", "postgres");
        assertThat(DATABASE.equals("postgres") && !TestDatabase.Kind.POSTGRES.isEnabled())
                .withFailMessage("crash.database=postgres needs the profile postgres or stress")
                .isFalse();
        return DATABASE.isEmpty() || DATABASE.equalsIgnoreCase(kind.name());
    }

    private Round play(int number, Plan plan, Launcher launcher, TestDatabase database) {
        Round round = new Round(plan, database, history);
        try {
            round.play(launcher);
            history.check(Tables.readAfterKill(database, folder));
            return round;
        } catch (AssertionError | Exception failure) {
            throw new AssertionError(
                    "Round %d of seed %d on %s, in %s of %s: %s"
                            .formatted(number, SEED, database.kind(), round.phase(), plan, failure.getMessage()),
                    failure);
        }
    }
}

package dev.eces.store.crash;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.eces.store.testing.OnDatabases;
import dev.eces.store.testing.TestDatabase;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/**
 * Kills one {@link Child} after another on the same database, and checks the tables after each kill and each replay.
 * The properties are {@code crash.rounds}, {@code crash.sharedRounds}, {@code crash.seed} and {@code crash.database} (sqlite or postgres).
 *
 * <p>A kill leaves the operating system's cache alone, so this says nothing of a power cut.
 */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "It has no SIGKILL")
class CrashTest {
    private static final int ROUNDS = Integer.getInteger("crash.rounds", 10);
    private static final int SHARED_ROUNDS = Integer.getInteger("crash.sharedRounds", 3);
    private static final long SEED = Long.getLong("crash.seed", 1);
    private static final String DATABASE = System.getProperty("crash.database", "");

    /** What a kill hits is up to the scheduler, so a short run may need more rounds to meet every case. */
    private static final int SPARE_ROUNDS = 60;

    private final List<History> histories = new ArrayList<>();

    @TempDir
    Path folder;

    @OnDatabases
    void promisesHoldWhereverTheProcessIsKilled(TestDatabase database) throws Exception {
        crash(database, 1, ROUNDS);
    }

    @OnDatabases
    void promisesHoldInEachOfFiftyWorldsThatShareTransactions(TestDatabase database) throws Exception {
        crash(database, 50, SHARED_ROUNDS);
    }

    private void crash(TestDatabase database, int worlds, int rounds) throws Exception {
        assumeTrue(isChosen(database.kind()), "crash.database names another");
        Stream.generate(History::new).limit(worlds).forEach(histories::add);
        Planner planner = new Planner(SEED, worlds);
        Coverage coverage = new Coverage(worlds);
        Launcher launcher = new Launcher(folder, database.url(), worlds);
        play(0, planner.founding(), launcher, database);

        long start = System.nanoTime();
        int round = 0;
        while (round < rounds || (!coverage.missing().isEmpty() && round < rounds + SPARE_ROUNDS)) {
            List<Tables> left = histories.stream().map(History::last).toList();
            Plan plan = planner.next(left);
            coverage.note(plan, play(++round, plan, launcher, database), left);
        }
        double seconds = (System.nanoTime() - start) / 1e9;
        assertThat(play(round + 1, planner.last(), launcher, database).replayed())
                .isTrue();

        System.out.printf(
                "%s, %d worlds, seed %d: %d rounds of %.2f s%s%n",
                database.kind(), worlds, SEED, round, seconds / round, coverage);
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
        Round round = new Round(plan, database, histories);
        try {
            round.play(launcher);
            round.audit(folder);
            return round;
        } catch (AssertionError | Exception failure) {
            throw new AssertionError(
                    "Round %d of seed %d on %s, in %s of %s: %s"
                            .formatted(number, SEED, database.kind(), round.phase(), plan, failure.getMessage()),
                    failure);
        }
    }
}

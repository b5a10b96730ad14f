package dev.eces.store.crash;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.eces.store.testing.TestDatabase;
import java.io.BufferedReader;
import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;

/** Follows one child from its start to its death, and hands what it says to the history. */
final class Round {
    private static final int KILLED = 128 + 9;
    private static final Map<String, Word> WORDS =
            Arrays.stream(Word.values()).collect(Collectors.toMap(Word::name, word -> word));

    private final Plan plan;
    private final TestDatabase database;
    private final History history;
    private final List<Row> memory = new ArrayList<>();
    private final List<String> log = new ArrayList<>();

    private Phase phase;
    private boolean killed;
    private boolean replayed;

    Round(Plan plan, TestDatabase database, History history) {
        this.plan = plan;
        this.database = database;
        this.history = history;
    }

    /** Returns where the child was when it died. */
    Phase phase() {
        return phase;
    }

    /** Returns whether the child made all pending calls, and the tables were checked after that. */
    boolean replayed() {
        return replayed;
    }

    void play(Launcher launcher) throws IOException, SQLException, InterruptedException {
        history.nextChild();
        Process child = launcher.start(plan);
        // Unlike the process's own method, its handle's leaves the pipe open, with the last lines in it.
        CompletableFuture<?> watchdog = new CompletableFuture<>().orTimeout(2, TimeUnit.MINUTES);
        var unused = watchdog.whenComplete((nothing, late) -> child.toHandle().destroyForcibly());
        try (BufferedReader output = child.inputReader(UTF_8)) {
            for (String line; (line = output.readLine()) != null; ) {
                hear(line, child);
            }
            child.waitFor();
        } finally {
            watchdog.complete(null);
            child.waitFor();
        }
        String said = String.join("\n", log);
        assertThat(said).as("the child's log").doesNotContain(Word.FAILED.name(), " ERROR ");
        if (plan.aim() == Plan.Aim.FOUNDING) {
            assertThat(child.exitValue()).as("exit status, after %s", said).isZero();
        } else {
            assertThat(killed).as("the cue came; in %s, after %s", phase, said).isTrue();
            assertThat(child.exitValue()).as("exit status, after %s", said).isEqualTo(KILLED);
        }
    }

    private void hear(String line, Process child) throws IOException, SQLException {
        String[] parts = line.split(" ", -1);
        switch (WORDS.getOrDefault(parts[0], Word.FAILED)) {
            case PHASE -> phase = Phase.valueOf(parts[1]);
            case CUE -> kill(child);
            case SAFE -> history.safe(Integer.parseInt(parts[1]), Long.parseLong(parts[2]));
            case ANSWERED -> history.answered(Integer.parseInt(parts[1]), Long.parseLong(parts[2]));
            case STAMPED -> history.stamped(Integer.parseInt(parts[1]), Long.parseLong(parts[2]));
            case CLOSED -> history.closed(Integer.parseInt(parts[1]), Long.parseLong(parts[2]));
            case FRESH -> history.fresh(Long.parseLong(parts[1]));
            case ROW -> memory.add(Row.parse(Long.parseLong(parts[1]), parts[2], parts[3]));
            case RESTORED -> compareMemory(parts);
            case SETTLED -> checkReplay(parts, child);
            case FAILED -> log.add(line);
        }
    }

    private void kill(Process child) {
        LockSupport.parkNanos(TimeUnit.MICROSECONDS.toNanos(plan.micros()));
        child.toHandle().destroyForcibly();
        killed = true;
    }

    private void checkReplay(String[] parts, Process child) throws IOException, SQLException {
        if (killed) {
            return;
        }
        history.checkAfterReplay(Tables.read(database));
        compareMemory(parts);
        replayed = true;
        child.getOutputStream().write('\n');
        child.getOutputStream().flush();
    }

    private void compareMemory(String[] parts) {
        history.sameWorld(
                memory, Arrays.stream(parts).skip(1).map(Long::valueOf).toList());
        memory.clear();
    }
}

package dev.eces.store.crash;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.eces.store.testing.TestDatabase;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;

/** Follows one child from its start to its death, and hands what it says to each world's history. */
final class Round {
    private static final int KILLED = 128 + 9;
    private static final Map<String, Word> WORDS =
            Arrays.stream(Word.values()).collect(Collectors.toMap(Word::name, word -> word));

    private final Plan plan;
    private final TestDatabase database;
    private final List<History> histories;
    private final List<Row> memory = new ArrayList<>();
    private final List<String> log = new ArrayList<>();

    private Phase phase;
    private boolean killed;
    private int replayed;
    private boolean shared;

    Round(Plan plan, TestDatabase database, List<History> histories) {
        this.plan = plan;
        this.database = database;
        this.histories = histories;
    }

    /** Returns where the child was when it died. */
    Phase phase() {
        return phase;
    }

    /** Returns whether the child made all pending calls, and the tables were checked after that. */
    boolean replayed() {
        return replayed == histories.size();
    }

    /** Returns whether the child's worlds wrote more batches than the database had transactions. */
    boolean shared() {
        return shared;
    }

    void play(Launcher launcher) throws IOException, SQLException, InterruptedException {
        histories.forEach(History::nextChild);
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
        Word word = WORDS.getOrDefault(parts[0], Word.FAILED);
        switch (word) {
            case PHASE -> phase = Phase.valueOf(parts[1]);
            case CUE -> {
                if (plan.aim() == Plan.Aim.STALL) {
                    killInAStall(child);
                } else {
                    kill(child);
                }
            }
            case WRITTEN -> shared |= Long.parseLong(parts[1]) > Long.parseLong(parts[2]);
            case FAILED -> log.add(line);
            default -> hearOfWorld(word, Integer.parseInt(parts[1]), Arrays.copyOfRange(parts, 2, parts.length), child);
        }
    }

    private void hearOfWorld(Word word, int world, String[] details, Process child) throws IOException, SQLException {
        History history = histories.get(world);
        try {
            switch (word) {
                case SAFE -> history.safe(Integer.parseInt(details[0]), Long.parseLong(details[1]));
                case ANSWERED -> history.answered(Integer.parseInt(details[0]), Long.parseLong(details[1]));
                case STAMPED -> history.stamped(Integer.parseInt(details[0]), Long.parseLong(details[1]));
                case CLOSED -> history.closed(Integer.parseInt(details[0]), Long.parseLong(details[1]));
                case FRESH -> history.fresh(Long.parseLong(details[0]));
                case ROW -> memory.add(Row.parse(Long.parseLong(details[0]), details[1], details[2]));
                case RESTORED -> compareMemory(history, details);
                case SETTLED -> checkReplay(world, details, child);
                default -> throw new AssertionError(word);
            }
        } catch (AssertionError failure) {
            throw inWorld(world, failure);
        }
    }

    /** Checks what the dead child has left. */
    void audit(Path folder) throws IOException, SQLException {
        List<Tables> left = Tables.readAfterKill(database, folder, histories.size());
        for (int world = 0; world < left.size(); world++) {
            try {
                histories.get(world).check(left.get(world));
            } catch (AssertionError failure) {
                throw inWorld(world, failure);
            }
        }
    }

    private static AssertionError inWorld(int world, AssertionError failure) {
        return new AssertionError(Child.nameOf(world) + ": " + failure.getMessage(), failure);
    }

    @SuppressWarnings("try") // The stall only has to last.
    private void killInAStall(Process child) throws SQLException {
        try (Stall stall = new Stall(database)) {
            kill(child);
            child.toHandle().onExit().join();
        }
    }

    private void kill(Process child) {
        LockSupport.parkNanos(TimeUnit.MICROSECONDS.toNanos(plan.micros()));
        child.toHandle().destroyForcibly();
        killed = true;
    }

    private void checkReplay(int world, String[] entities, Process child) throws IOException, SQLException {
        if (killed) {
            memory.clear();
            return;
        }
        histories.get(world).checkAfterReplay(Tables.read(database, world));
        compareMemory(histories.get(world), entities);
        replayed++;
        child.getOutputStream().write('\n');
        child.getOutputStream().flush();
    }

    private void compareMemory(History history, String[] entities) {
        history.sameWorld(memory, Arrays.stream(entities).map(Long::valueOf).toList());
        memory.clear();
    }
}

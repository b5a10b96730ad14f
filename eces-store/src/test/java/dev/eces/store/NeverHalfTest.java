package dev.eces.store;

import static dev.eces.store.Run.eventually;
import static dev.eces.store.testing.TestDatabase.Kind.SQLITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.eces.core.Entity;
import dev.eces.core.Mapper;
import dev.eces.core.exceptions.KeyTakenException;
import dev.eces.store.Bank.Account;
import dev.eces.store.Bank.Card;
import dev.eces.store.Bank.Counter;
import dev.eces.store.Bank.Note;
import dev.eces.store.testing.OnDatabases;
import dev.eces.store.testing.TestDatabase;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;

/** Promise 2: the database holds each commit whole or not at all. Each reading of it is what a crash would leave. */
class NeverHalfTest {
    private static final int ACCOUNTS = 6;
    private static final int CENTS = 100;

    @OnDatabases
    void everyStateOfTheDatabaseHasWholeCommitsUniqueKeysAndNoDanglingLink(TestDatabase database) {
        Run run = new Run(database, Run.builder(database).durability(Durability.BACKGROUND));
        run.inSpace(() -> IntStream.range(0, ACCOUNTS).forEach(i -> open(run, "a" + i, CENTS)));
        run.store.flush();
        AtomicBoolean enough = new AtomicBoolean();
        List<Aside> writers = IntStream.range(0, 3)
                .mapToObj(seed -> new Aside(() -> {
                    Random random = new Random(seed);
                    while (!enough.get()) {
                        Runnable step = step(run, random);
                        if (seed == 0) {
                            run.tick(step);
                        } else {
                            run.controller.atomically(step);
                        }
                        LockSupport.parkNanos(100_000);
                    }
                }))
                .toList();

        Set<List<String>> states = new HashSet<>();
        try {
            eventually(() -> {
                List<String> state = database.query("SELECT entity, type, data FROM eces_component ORDER BY 1, 2");
                assertSound(state);
                states.add(state);
                return states.size() == 40;
            });
        } finally {
            enough.set(true);
        }
        writers.forEach(Aside::returns);
    }

    /** Moves money, and sometimes moves an account to a new entity, which takes its card along by a cascade. */
    private static Runnable step(Run run, Random random) {
        int first = random.nextInt(ACCOUNTS);
        int second = (first + 1 + random.nextInt(ACCOUNTS - 1)) % ACCOUNTS;
        boolean reopens = random.nextInt(3) == 0;
        return () -> {
            var byName = run.controller.getMapper(Account.class).index("name", String.class);
            Account from = byName.get("a" + first);
            Account to = byName.get("a" + second);
            run.update(to, () -> to.cents++);
            if (reopens) {
                run.controller.removeEntity(from.getEntity());
                open(run, from.name, from.cents - 1);
            } else {
                run.update(from, () -> from.cents--);
            }
        };
    }

    private static void open(Run run, String name, long cents) {
        Entity account = run.controller.createEntity();
        run.controller.getMapper(Account.class).attachComponent(account, new Account(name, cents));
        run.controller.getMapper(Card.class).attachComponent(run.controller.createEntity(), new Card(account));
    }

    private static void assertSound(List<String> state) {
        List<String> accounts =
                state.stream().filter(row -> row.contains("|Account|")).toList();
        assertThat(accounts.stream().map(row -> row.replaceAll(".*\"(a\\d)\".*", "$1")))
                .hasSize(ACCOUNTS)
                .doesNotHaveDuplicates();
        assertThat(accounts.stream().mapToLong(NeverHalfTest::lastNumber).sum()).isEqualTo(ACCOUNTS * CENTS);
        assertThat(state.stream().filter(row -> row.contains("|Card|")).map(NeverHalfTest::lastNumber))
                .containsExactlyInAnyOrderElementsOf(accounts.stream()
                        .map(row -> Long.valueOf(row.substring(0, row.indexOf('|'))))
                        .toList());
    }

    private static long lastNumber(String row) {
        return Long.parseLong(row.substring(row.lastIndexOf(':') + 1, row.length() - 1));
    }

    @OnDatabases(SQLITE)
    void allThatOneSystemChangesIsOneCommit(TestDatabase database) {
        Run run = new Run(database);
        Counter counter = run.create(new Counter());
        Entity doomed = run.create(new Note("doomed")).getEntity();
        Entity stripped = run.create(new Note("stripped")).getEntity();
        long commits = run.meters().backlog.last();

        run.tick(() -> {
            run.count(counter);
            run.engine.removeEntity(doomed);
            stripped.remove(Note.class);
            run.engine.addEntity(new Entity().add(new Note("new")));
            run.inSpace(() -> run.count(counter));
        });

        assertThat(run.meters().backlog.last()).isEqualTo(commits + 1);
        run.awaitEmptyBacklog();
        assertThat(run.rows("Counter")).containsExactly("{'count':2}");
        assertThat(run.rows("Note")).containsExactly("{'text':'new','about':null}");
    }

    @OnDatabases
    void commitOfWhichTheDatabaseRefusesOneRowLeavesNothingAndHoldsBackWhatReadIt(TestDatabase database) {
        Run run = new Run(database, Run.builder(database).durability(Durability.BACKGROUND));
        Counter counter = run.create(new Counter());
        run.store.flush();
        database.execute("CREATE UNIQUE INDEX no_twins ON eces_component (data)");

        run.inSpace(() -> {
            run.count(counter);
            run.attach(run.controller.createEntity(), new Note("twin"));
            run.attach(run.controller.createEntity(), new Note("twin"));
        });
        run.create(new Account("later", counter.count));
        eventually(() -> run.meters().feed.errors.sum() >= 3);

        assertThat(database.query("SELECT data FROM eces_component")).containsExactly("{\"count\":0}");
        database.execute("DROP INDEX no_twins");
        run.store.flush();
        assertThat(database.query("SELECT data FROM eces_component")).hasSize(4);
    }

    @OnDatabases(SQLITE)
    void refusedCommitLeavesNothing(TestDatabase database) {
        Run run = new Run(database);
        Account ann = run.create(new Account("ann", 1));
        List<String> before = database.query("SELECT * FROM eces_component");

        assertThatThrownBy(() -> run.inSpace(() -> {
                    run.update(ann, () -> ann.cents++);
                    run.create(new Note("direct"));
                    run.controller
                            .getMapper(Account.class)
                            .attachComponent(run.controller.createEntity(), new Account("ann", 2));
                }))
                .isInstanceOf(KeyTakenException.class);

        assertThat(database.query("SELECT * FROM eces_component")).isEqualTo(before);
    }

    @OnDatabases(SQLITE)
    void componentThatMovesIsOnOneEntityOnly(TestDatabase database) {
        Run run = new Run(database);
        Mapper<Account> accounts = run.controller.getMapper(Account.class);
        Account ann = run.create(new Account("ann", 1));
        Entity from = ann.getEntity();
        Entity to = run.controller.createEntity();

        run.inSpace(() -> {
            run.update(ann, () -> ann.cents++);
            accounts.detachComponent(from);
            accounts.attachComponent(to, ann);
        });
        assertThat(database.query("SELECT entity, data FROM eces_component"))
                .containsExactly("1|{\"name\":\"ann\",\"cents\":2}");

        run.engine.exclusively(() -> {
            run.update(ann, () -> ann.cents++);
            from.add(to.remove(Account.class));
        });
        assertThat(database.query("SELECT entity, data FROM eces_component"))
                .containsExactly("0|{\"name\":\"ann\",\"cents\":3}");
    }
}

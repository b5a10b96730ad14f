package dev.eces.core.threading.bank;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.eces.core.Controller;
import dev.eces.core.Entity;
import dev.eces.core.Family;
import dev.eces.core.Mapper;
import dev.eces.core.MapperSpace;
import dev.eces.core.Worlds;
import dev.eces.core.engine.Engine;
import dev.eces.core.engine.TickLoop;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.Phaser;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/**
 * A world in which everything runs at once: tellers, auditors, a tick loop, entity listeners, and async listeners behind
 * a tiny queue. The seed fixes what each thread tries, though not how the threads interleave.
 */
final class Bank implements AutoCloseable {
    static final Family LOANS = Family.all(Loan.class).get();

    private static final Family ACCOUNTS =
            Family.all(Account.class, Receipt.class).get();
    private static final int AUDITORS = 2;
    private static final int ASYNC_QUEUE_CAPACITY = 4;
    private static final Duration AUDIT_PAUSE = Duration.ofNanos(100_000);
    private static final Duration TICK = Duration.ofMillis(2);

    final Findings findings = new Findings();
    final Controller world = Controller.builder()
            .asyncQueueCapacity(ASYNC_QUEUE_CAPACITY)
            .errorHandler((system, method, event, component, exception) -> onListenerError(exception))
            .build();
    final Engine engine = new Engine(world);
    final Mapper<Account> accounts = world.getMapper(Account.class);
    final Mapper<Receipt> receipts = world.getMapper(Receipt.class);
    final Mapper<Loan> loans = world.getMapper(Loan.class);
    /** Indexed by the entity's id. Those with an odd one are guarded. */
    final List<Account> all = new ArrayList<>();

    final long total;
    final Journal journal;

    private final SplittableRandom seeds;
    private final LongAdder mishapsReported = new LongAdder();
    private final List<Roll> rolls;
    private final Clearing clearing;
    private final TickLoop loop = new TickLoop(engine, TICK);
    private final List<Worker> tellers = new ArrayList<>();
    private final List<Worker> auditors = new ArrayList<>();

    /** The number of accounts must be even. */
    Bank(long seed, int accountCount) {
        seeds = new SplittableRandom(seed);
        total = accountCount * Account.OPENING_BALANCE;
        journal = new Journal(this);
        for (int i = 0; i < accountCount; i++) {
            all.add(world.createEntity().add(new Receipt(0)).addAndReturn(new Account(i % 2 == 1)));
        }
        rolls = List.of(
                new Roll(this, LOANS), new Roll(this, Family.all(Flag.class).get()));
        clearing = new Clearing(this, seeds.split());
        engine.addSystem(clearing);
    }

    /** Starts everything. No teller begins before all of them are alive. */
    void open(ThreadFactory threads, int tellerCount, long stepsEach) {
        Phaser doors = new Phaser(1);
        ThreadFactory waitingAtTheDoors = work -> threads.newThread(() -> {
            doors.awaitAdvance(0);
            work.run();
        });
        for (int i = 0; i < tellerCount; i++) {
            tellers.add(
                    new Worker(waitingAtTheDoors, "teller-" + i, stepsEach, findings, new Teller(this, seeds.split())));
        }
        for (int i = 0; i < AUDITORS; i++) {
            SplittableRandom random = seeds.split();
            auditors.add(new Worker(Thread::new, "auditor-" + i, Long.MAX_VALUE, findings, () -> audit(random)));
        }
        workers().forEach(worker -> worker.thread.start());
        loop.start();
        doors.arrive();
    }

    /** Returns how many steps each thread has finished. */
    Map<String, Long> progress() {
        Map<String, Long> steps = new HashMap<>(Map.of("tick", clearing.ticks.get()));
        workers().forEach(worker -> steps.put(worker.thread.getName(), worker.steps.get()));
        return steps;
    }

    void stopTellers() {
        tellers.forEach(Worker::stop);
    }

    /** Waits for the tellers, stops the rest, and checks every promise that can only be checked at rest. */
    void assertBooksAreExact() throws InterruptedException {
        join(tellers);
        await().pollInterval(TICK)
                .until(() -> !findings.isEmpty() || !progress().containsValue(0L));
        auditors.forEach(Worker::stop);
        join(auditors);
        loop.stop();
        findings.assertNone();
        Worlds.assertSound(world);
        findings.assertNone();

        assertThat(sumWithoutLocks()).as("the money").isEqualTo(total);
        assertThat(world.find(
                        Family.exclude(Account.class, Loan.class, Flag.class).get()))
                .as("entities of spaces that failed")
                .isEmpty();
        assertThat(mishapsReported.sum())
                .as("failures that reached the error handler")
                .isPositive()
                .isEqualTo(journal.mishapsThrown.sum());
        journal.assertEachEventWasHeardOnce();
        rolls.forEach(Roll::assertComplete);
    }

    @Override
    public void close() {
        workers().forEach(Worker::stop);
        world.close();
    }

    Account anyAccount(SplittableRandom random) {
        return all.get(random.nextInt(all.size()));
    }

    Account accountAfter(Account account) {
        return all.get((int) (account.getId() + 1) % all.size());
    }

    Account unguarded(Account account) {
        return account.guarded ? accountAfter(account) : account;
    }

    void book(Account account, long amount) {
        accounts.updateComponent(account, () -> {
            account.balance += amount;
            findings.require(!account.guarded || account.balance >= 0, "atomically never overdraws");
            Journal.expectUpdateOf(account);
        });
    }

    void move(Account from, Account to, long amount) {
        book(from, -amount);
        book(to, amount);
    }

    /** Takes as much of the amount as is there, so that guarded accounts are often empty and a stale read shows. */
    void moveIfCovered(Account from, Account to, long amount) {
        long covered = Math.min(amount, accounts.get(from.getEntity()).balance);
        if (covered > 0) {
            move(from, to, covered);
        }
    }

    long sumWithoutLocks() {
        return all.stream().mapToLong(account -> account.balance + account.lent).sum();
    }

    private void audit(SplittableRandom random) {
        List<Entity> entities = new ArrayList<>(world.find(ACCOUNTS));
        findings.require(entities.size() == all.size(), "a component that is being replaced is never missing");
        Collections.shuffle(entities, new Random(random.nextLong()));
        long sum = 0;
        try (MapperSpace space = world.startMapperSpace()) {
            for (Entity entity : entities) {
                Account account = accounts.get(entity);
                sum += account.balance + account.lent;
            }
        }
        findings.require(sum == total, "a space sees all of a commit or a system, or none of it");
        // Audits that never wait would take the cores from the commits that they are to check.
        LockSupport.parkNanos(AUDIT_PAUSE.toNanos());
    }

    private void onListenerError(Throwable exception) {
        if (exception instanceof Journal.Mishap) {
            mishapsReported.increment();
        } else {
            findings.add(exception);
        }
    }

    private Stream<Worker> workers() {
        return Stream.concat(tellers.stream(), auditors.stream());
    }

    /** Once something is broken, a thread may never end. */
    private void join(List<Worker> workers) throws InterruptedException {
        for (Worker worker : workers) {
            while (worker.thread.isAlive() && findings.isEmpty()) {
                worker.thread.join(100);
            }
        }
    }
}

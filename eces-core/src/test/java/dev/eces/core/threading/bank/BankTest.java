package dev.eces.core.threading.bank;

import static org.assertj.core.api.Assertions.assertThat;

import dev.eces.core.Controller;
import dev.eces.core.Mapper;
import dev.eces.core.MapperSpace;
import dev.eces.core.Worlds;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Phaser;
import java.util.concurrent.ThreadFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;

/** The soak's workload, for a fixed number of steps. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class BankTest {
    private static final long SEED = 1;

    @Test
    void booksStayExactWithFarMoreThreadsThanCores() throws InterruptedException {
        int threads = Math.max(64, 4 * Runtime.getRuntime().availableProcessors());

        assertBooksStayExact(8, Thread::new, threads, 10_000 / threads);
    }

    @Test
    @EnabledForJreRange(min = JRE.JAVA_25)
    void booksStayExactWithTenThousandVirtualThreads() throws Exception {
        assertBooksStayExact(32, virtualThreads(), 10_000, 2);
    }

    @Test
    @EnabledForJreRange(min = JRE.JAVA_25)
    void tenThousandVirtualThreadsHoldOneReadLockAtOnceAndThenAllCommit() throws Exception {
        int readers = 10_000;
        try (Controller world = new Controller()) {
            Mapper<Account> accounts = world.getMapper(Account.class);
            Account account = world.createEntity().addAndReturn(new Account(false));
            Phaser allReading = new Phaser(readers);
            Findings findings = new Findings();
            ThreadFactory threads = virtualThreads();
            List<Thread> started = new ArrayList<>();
            for (int i = 0; i < readers; i++) {
                Worker reader = new Worker(threads, "reader-" + i, 1, findings, () -> {
                    try (MapperSpace space = world.startMapperSpace()) {
                        accounts.get(account.getEntity());
                        allReading.arriveAndAwaitAdvance();
                        findings.require(account.updates == 0, "a read lock holds every writer off");
                        accounts.updateComponent(account, () -> account.updates++);
                    }
                });
                reader.thread.start();
                started.add(reader.thread);
            }
            for (Thread thread : started) {
                thread.join();
            }

            findings.assertNone();
            assertThat(account.updates).isEqualTo(readers);
            Worlds.assertSound(world);
        }
    }

    private static void assertBooksStayExact(int accounts, ThreadFactory threads, int tellers, int stepsEach)
            throws InterruptedException {
        try (Bank bank = new Bank(SEED, accounts)) {
            bank.open(threads, tellers, stepsEach);
            bank.assertBooksAreExact();
        }
    }

    /** By reflection, because the tests compile for Java 17. */
    private static ThreadFactory virtualThreads() throws ReflectiveOperationException {
        Object builder = Thread.class.getMethod("ofVirtual").invoke(null);
        return (ThreadFactory)
                Class.forName("java.lang.Thread$Builder").getMethod("factory").invoke(builder);
    }
}

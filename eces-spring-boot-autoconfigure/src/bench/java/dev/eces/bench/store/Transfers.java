package dev.eces.bench.store;

import static dev.eces.bench.store.Audit.expect;

import dev.eces.store.Durability;
import dev.eces.store.testing.TestDatabase;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** Transfers between random accounts, each client waiting for its own answer. The money is audited in the database. */
public final class Transfers {
    private static final int HOT = 4;
    private static final int STEP = 100;

    private Transfers() {}

    private static Function<TestDatabase, Bank> ours(Durability durability) {
        return database -> new OurBank(database.url(), durability);
    }

    /** The same warm-up for all: plain JDBC on PostgreSQL takes eight seconds to reach its rate with 64 connections. */
    @State(Scope.Benchmark)
    @BenchmarkMode(Mode.Throughput)
    @OutputTimeUnit(TimeUnit.SECONDS)
    @Fork(1)
    @Warmup(iterations = 12, time = 1)
    @Measurement(iterations = 8, time = 500, timeUnit = TimeUnit.MILLISECONDS)
    @OperationsPerInvocation(STEP)
    public abstract static class Load {
        @Param
        public TestDatabase.Kind database;

        private final int clientCount;
        private final int accountsInUse;

        private final Function<TestDatabase, Bank> banks;

        private TestDatabase opened;
        private Bank bank;
        private Clients clients;
        private long counted;

        Load(int clientCount, int accountsInUse, Function<TestDatabase, Bank> banks) {
            this.clientCount = clientCount;
            this.accountsInUse = accountsInUse;
            this.banks = banks;
        }

        @Setup
        public void setUp() {
            opened = TestDatabase.create(database);
            bank = banks.apply(opened);
            clients = new Clients(bank, clientCount, accountsInUse);
            clients.start();
        }

        /** What was answered between two iterations does not count. */
        @Setup(Level.Iteration)
        public void countFromNow() {
            counted = clients.answered();
        }

        @Benchmark
        public void run() {
            counted += STEP;
            clients.awaitAnswers(counted);
        }

        @TearDown
        public void audit() throws SQLException, InterruptedException {
            clients.stop();
            long[] balances = bank.close();
            opened.close();
            expect(
                    "Cents",
                    Bank.ACCOUNTS * Bank.OPENING_CENTS,
                    Arrays.stream(balances).sum());
            if (Arrays.stream(balances).allMatch(cents -> cents == Bank.OPENING_CENTS)) {
                throw new IllegalStateException("No transfer has reached the database.");
            }
        }
    }

    public static class OursOne extends Load {
        public OursOne() {
            super(1, Bank.ACCOUNTS, ours(Durability.COMMIT));
        }
    }

    public static class JdbcOne extends Load {
        public JdbcOne() {
            super(1, Bank.ACCOUNTS, JdbcBank::new);
        }
    }

    public static class BareOne extends Load {
        public BareOne() {
            super(1, Bank.ACCOUNTS, BareBank::new);
        }
    }

    public static class OursMany extends Load {
        public OursMany() {
            super(64, Bank.ACCOUNTS, ours(Durability.COMMIT));
        }
    }

    public static class JdbcMany extends Load {
        public JdbcMany() {
            super(64, Bank.ACCOUNTS, JdbcBank::new);
        }
    }

    public static class BareMany extends Load {
        public BareMany() {
            super(64, Bank.ACCOUNTS, BareBank::new);
        }
    }

    public static class OursHot extends Load {
        public OursHot() {
            super(64, HOT, ours(Durability.COMMIT));
        }
    }

    public static class JdbcHot extends Load {
        public JdbcHot() {
            super(64, HOT, JdbcBank::new);
        }
    }

    public static class BareHot extends Load {
        public BareHot() {
            super(64, HOT, BareBank::new);
        }
    }

    public static class OursBackground extends Load {
        public OursBackground() {
            super(2, Bank.ACCOUNTS, ours(Durability.BACKGROUND));
        }
    }

    public static class JdbcBackground extends Load {
        public JdbcBackground() {
            super(2, Bank.ACCOUNTS, JdbcBank::new);
        }
    }

    public static class OneWorld extends Load {
        public OneWorld() {
            super(64, Bank.ACCOUNTS, database -> new BranchBank(database.url(), 1));
        }
    }

    public static class ManyWorlds extends Load {
        public ManyWorlds() {
            super(64, Bank.ACCOUNTS / 64, database -> new BranchBank(database.url(), 64));
        }
    }
}

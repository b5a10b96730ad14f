package dev.eces.bench.store;

import static dev.eces.bench.store.Audit.expect;

import dev.eces.core.Controller;
import dev.eces.core.spi.ControllerAccess;
import dev.eces.store.Store;
import dev.eces.store.testing.TestDatabase;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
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
import tools.jackson.core.JsonParser;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.json.JsonFactory;

/** Opens a store of a million components, beside reading and parsing the same rows by hand. */
public final class Restore {
    private static final int ROWS = 1_000_000;

    private Restore() {}

    @State(Scope.Benchmark)
    @BenchmarkMode(Mode.SingleShotTime)
    @OutputTimeUnit(TimeUnit.NANOSECONDS)
    @Fork(1)
    @Warmup(iterations = 1)
    @Measurement(iterations = 4)
    @OperationsPerInvocation(ROWS)
    public abstract static class Rows {
        @Param
        public TestDatabase.Kind database;

        TestDatabase opened;

        @Setup
        public void setUp() {
            opened = TestDatabase.create(database);
            try (Controller controller = new Controller()) {
                Store.builder(opened.url()).open(controller);
            }
            opened.execute("WITH RECURSIVE n(id) AS (SELECT 0 UNION ALL SELECT id + 1 FROM n WHERE id + 1 < " + ROWS
                    + ") INSERT INTO eces_component (world, entity, type, data)"
                    + " SELECT 'default', id, 'Account', '{\"cents\":' || id || '}' FROM n");
            opened.execute("ANALYZE");
        }

        @Setup(Level.Iteration)
        public void collect() {
            System.gc();
        }

        @TearDown
        public void tearDown() {
            opened.close();
        }
    }

    public static class Ours extends Rows {
        private Controller controller;

        @Benchmark
        public void run() {
            controller = new Controller();
            Store.builder(opened.url()).types(Account.class).open(controller);
        }

        @TearDown(Level.Iteration)
        public void verify() {
            expect("Accounts", ROWS, ControllerAccess.of(controller).componentCount(Account.class));
            controller.close();
            controller = null;
        }
    }

    public static class ByHand extends Rows {
        private record Row(long entity, long cents) {}

        @Benchmark
        public List<?> run() throws SQLException {
            JsonFactory json = new JsonFactory();
            List<Row> all = new ArrayList<>();
            try (Connection connection = opened.connect();
                    PreparedStatement query = connection.prepareStatement(
                            "SELECT entity, type, data FROM eces_component WHERE world = 'default'")) {
                connection.setAutoCommit(false);
                query.setFetchSize(10_000);
                try (ResultSet rows = query.executeQuery()) {
                    while (rows.next() && rows.getString(2).equals("Account")) {
                        try (JsonParser data = json.createParser(ObjectReadContext.empty(), rows.getString(3))) {
                            data.nextToken();
                            data.nextName();
                            all.add(new Row(rows.getLong(1), data.nextLongValue(-1)));
                        }
                    }
                }
            }
            expect("Rows", ROWS, all.size());
            return all;
        }
    }
}

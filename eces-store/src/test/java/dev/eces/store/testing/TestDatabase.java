package dev.eces.store.testing;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.concurrent.atomic.AtomicInteger;

/** A real, empty database for one test: a SQLite file, or a database in a throw-away PostgreSQL. */
public final class TestDatabase implements AutoCloseable {
    public enum Kind {
        SQLITE,
        POSTGRES;

        public boolean isEnabled() {
            return this == SQLITE || Boolean.getBoolean("eces.test.postgres");
        }
    }

    private static final AtomicInteger numbers = new AtomicInteger();

    private final String name = "test" + numbers.incrementAndGet();
    private final Deque<AutoCloseable> resources = new ArrayDeque<>();
    private final Path folder = Commands.newFolder();
    private final Kind kind;
    private final SmallDisk disk;
    private final Postgres server;
    private final Path file;

    private TestDatabase(Kind kind, SmallDisk disk) {
        this.kind = kind;
        this.disk = disk;
        resources.push(() -> Commands.deleteFolder(folder));
        if (disk != null) {
            resources.push(disk);
        }
        if (kind == Kind.SQLITE) {
            server = null;
            file = (disk == null ? folder : disk.newFolder("sqlite")).resolve("eces.db");
        } else {
            server = disk == null ? Postgres.shared() : closing(new Postgres(disk.newFolder("postgres")));
            file = null;
            execute(server.url("postgres"), "CREATE DATABASE " + name);
            if (disk == null) {
                resources.push(this::drop);
            }
        }
    }

    /** A server that recovers from a crash syncs every file of every database that is left. */
    private void drop() {
        if (server.isRunning()) {
            execute(server.url("postgres"), "DROP DATABASE " + name + " WITH (FORCE)");
        }
    }

    public static TestDatabase create(Kind kind) {
        return new TestDatabase(kind, null);
    }

    /** Makes one for {@link #fillDisk}, with a server of its own. */
    public static TestDatabase onSmallDisk(Kind kind) {
        return new TestDatabase(kind, new SmallDisk(kind == Kind.SQLITE ? 16 : 128));
    }

    public Kind kind() {
        return kind;
    }

    /** On PostgreSQL it has parameters already, so further ones start with "&amp;". */
    public String url() {
        return kind == Kind.SQLITE ? "jdbc:sqlite:" + file : server.url(name);
    }

    public Path file() {
        return Objects.requireNonNull(file, "Only SQLite has a file");
    }

    public Postgres server() {
        return Objects.requireNonNull(server, "Only PostgreSQL has a server");
    }

    /** Returns another way to this PostgreSQL database, which the test can break. */
    public Relay relay() {
        return closing(new Relay(server().port(), name));
    }

    /** Has something closed at the end of the test, before the database goes; the last comes first. */
    public <T extends AutoCloseable> T closing(T resource) {
        resources.push(resource);
        return resource;
    }

    public Connection connect() throws SQLException {
        return connect(url());
    }

    private static Connection connect(String url) throws SQLException {
        return DriverManager.getConnection(url.startsWith("jdbc:sqlite:") ? url + "?busy_timeout=60000" : url);
    }

    public void execute(String sql) {
        execute(url(), sql);
    }

    private static void execute(String url, String sql) {
        try (Connection connection = connect(url);
                Statement statement = connection.createStatement()) {
            statement.executeUpdate(sql);
        } catch (SQLException e) {
            throw new IllegalStateException(sql, e);
        }
    }

    /** Returns each row as its values with "|" between them. */
    public List<String> query(String sql, Object... parameters) {
        try (Connection connection = connect();
                PreparedStatement statement = connection.prepareStatement(sql)) {
            for (int i = 0; i < parameters.length; i++) {
                statement.setObject(i + 1, parameters[i]);
            }
            List<String> result = new ArrayList<>();
            try (ResultSet rows = statement.executeQuery()) {
                while (rows.next()) {
                    StringJoiner row = new StringJoiner("|");
                    for (int i = 1; i <= rows.getMetaData().getColumnCount(); i++) {
                        row.add(rows.getString(i));
                    }
                    result.add(row.toString());
                }
            }
            return result;
        } catch (SQLException e) {
            throw new IllegalStateException(sql, e);
        }
    }

    /** Returns all that a failed start-up must leave as it was. */
    public List<String> contents() {
        List<String> rows = query("SELECT name, format, next_entity, batch FROM eces_world ORDER BY name");
        rows.addAll(query("SELECT * FROM eces_component ORDER BY world, entity, type"));
        rows.addAll(query("SELECT * FROM eces_call ORDER BY world, id"));
        return rows;
    }

    /** Copies it while it may be in use, with the database's own tools. */
    public Path backup() {
        Path copy = folder.resolve("backup" + numbers.incrementAndGet());
        if (kind == Kind.SQLITE) {
            execute("backup to '" + copy + "'");
        } else {
            server.client("pg_dump", name, "--data-only", "-f", copy.toString());
        }
        return copy;
    }

    /** Puts it back to a copy in one transaction, under whoever is connected. */
    public void restore(Path copy) {
        if (kind == Kind.SQLITE) {
            execute("restore from '" + copy + "'");
        } else {
            String empty =
                    "DELETE FROM eces_world; DELETE FROM eces_component; DELETE FROM eces_call; DELETE FROM eces_owner";
            server.client("psql", name, "-X", "-1", "-v", "ON_ERROR_STOP=1", "-c", empty, "-f", copy.toString());
        }
    }

    /** Leaves no room on the disk. Writes fail once the files that the database has are used up: a few megabytes. */
    public void fillDisk() {
        Objects.requireNonNull(disk, "Ask for a small disk").fill();
    }

    /** Makes room again, and restarts PostgreSQL, which gives up when it cannot write its log. */
    public void freeDisk() {
        Objects.requireNonNull(disk, "Ask for a small disk").free();
        if (server != null) {
            server.stopImmediately();
            server.start();
        }
    }

    @Override
    public void close() {
        IllegalStateException failure = new IllegalStateException("Cannot clean up");
        while (!resources.isEmpty()) {
            try {
                resources.pop().close();
            } catch (Exception e) {
                failure.addSuppressed(e);
            }
        }
        if (failure.getSuppressed().length > 0) {
            throw failure;
        }
    }
}

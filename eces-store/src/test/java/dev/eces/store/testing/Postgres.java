package dev.eces.store.testing;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.UserPrincipalNotFoundException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** A throw-away PostgreSQL on a free port of the loopback interface. Its user {@value #USER} needs no password. */
public final class Postgres implements AutoCloseable {
    public static final String USER = "eces";

    private static Postgres shared;

    private final Path programs = findPrograms();
    private final Path folder;
    private final String account;
    private final int port;

    Postgres(Path folder) {
        this.folder = folder;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
            account = Commands.ROOT ? handOver(folder) : null;
            Commands.run(
                    asServer("initdb", "-U", USER, "-A", "trust", "-E", "UTF8", "--locale=C", "-N", "--wal-segsize=1"));
            Files.writeString(
                    data().resolve("postgresql.conf"),
                    "listen_addresses = '127.0.0.1'\nunix_socket_directories = ''\nmax_wal_size = 1GB\nport = " + port
                            + "\n",
                    StandardOpenOption.APPEND);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        start();
    }

    /** Makes and starts one that the caller must close. */
    public static Postgres create() {
        return new Postgres(Commands.newFolder());
    }

    /** Returns the one that lasts as long as this JVM, running even if an earlier test stopped it. */
    public static synchronized Postgres shared() {
        if (shared == null) {
            shared = create();
            Runtime.getRuntime().addShutdownHook(new Thread(shared::close));
        }
        shared.start();
        return shared;
    }

    public int port() {
        return port;
    }

    public String url(String database) {
        return url(port, database);
    }

    static String url(int port, String database) {
        return "jdbc:postgresql://127.0.0.1:" + port + "/" + database + "?user=" + USER + "&sslmode=disable";
    }

    /** Returns once it accepts connections. Does nothing if it runs. */
    public void start() {
        if (!isRunning()) {
            Commands.run(asServer(
                    "pg_ctl", "start", "-w", "-l", folder.resolve("log").toString()));
        }
    }

    /** Stops it without a checkpoint, as a crash would. */
    public void stopImmediately() {
        List<String> stop = asServer("pg_ctl", "stop", "-w", "-m", "immediate");
        if (isRunning() && !Commands.succeeds(stop) && isRunning()) {
            Commands.run(stop);
        }
    }

    boolean isRunning() {
        return Files.exists(data().resolve("postmaster.pid"));
    }

    /** Runs a client, such as pg_dump. */
    void client(String program, String database, String... arguments) {
        List<String> command = new ArrayList<>(List.of(
                programs.resolve(program).toString(), "-h", "127.0.0.1", "-p", "" + port, "-U", USER, "-d", database));
        command.addAll(List.of(arguments));
        Commands.run(command);
    }

    @Override
    public void close() {
        stopImmediately();
        Commands.deleteFolder(folder);
    }

    private Path data() {
        return folder.resolve("data");
    }

    private List<String> asServer(String program, String... arguments) {
        List<String> command = new ArrayList<>(account == null ? List.of() : List.of("runuser", "-u", account, "--"));
        command.addAll(List.of(programs.resolve(program).toString(), "-D", data().toString()));
        command.addAll(List.of(arguments));
        return command;
    }

    /** PostgreSQL will not run as root. */
    private static String handOver(Path folder) throws IOException {
        var users = folder.getFileSystem().getUserPrincipalLookupService();
        try {
            Files.setOwner(folder, users.lookupPrincipalByName("postgres"));
            return "postgres";
        } catch (UserPrincipalNotFoundException e) {
            Files.setOwner(folder, users.lookupPrincipalByName("nobody"));
            return "nobody";
        }
    }

    private static Path findPrograms() {
        File[] versions = new File("/usr/lib/postgresql").listFiles();
        Stream<Path> debian = Stream.of(versions == null ? new File[0] : versions)
                .sorted(Comparator.reverseOrder())
                .map(version -> version.toPath().resolve("bin"));
        return Stream.concat(
                        Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
                                .map(Path::of),
                        debian)
                .filter(folder -> Files.isExecutable(folder.resolve("initdb")))
                .findFirst()
                .map(Postgres::realFolder)
                .orElseThrow(
                        () -> new IllegalStateException("No initdb. Install PostgreSQL, or put its programs on PATH."));
    }

    /** PATH may have a link to initdb, but not to the programs beside it. */
    private static Path realFolder(Path folder) {
        try {
            return folder.resolve("initdb").toRealPath().getParent();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

package dev.eces.cluster;

import dev.eces.cluster.ledger.Ledgers;
import dev.eces.spring.internal.worlds.Members;
import dev.eces.spring.worlds.Worlds;
import dev.eces.store.testing.TestDatabase;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.concurrent.atomic.AtomicInteger;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.availability.ApplicationAvailability;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;

/** A node in the test's own JVM. */
public record LocalNode(ConfigurableApplicationContext context, String address) implements AutoCloseable {
    private static final AtomicInteger PORTS =
            new AtomicInteger(20_000 + (int) (ProcessHandle.current().pid() % 100) * 100);

    /** Starts a cluster of its own. */
    public static LocalNode first(TestDatabase database, String... settings) {
        int port = freePort();
        return database.closing(start(database.url(), port, "127.0.0.1:" + port, settings));
    }

    public LocalNode another(TestDatabase database, String... settings) {
        return database.closing(start(database.url(), freePort(), address, settings));
    }

    /** Returns once it has joined. */
    static LocalNode start(String url, int port, String seeds, String... settings) {
        return new LocalNode(application(url, port, seeds, settings).run(), "127.0.0.1:" + port);
    }

    static SpringApplicationBuilder application(String url, int port, String seeds, String... settings) {
        return new SpringApplicationBuilder(Ledgers.class)
                // Otherwise Boot takes the version of the test runner for that of the application.
                .main(Ledgers.class)
                .web(WebApplicationType.NONE)
                .properties(
                        "spring.main.banner-mode=off",
                        "spring.config.name=ledgers",
                        "logging.level.root=warn",
                        // The bootstrap on the class path brings an older pekko-discovery.
                        "eces.cluster.pekko.fail-mixed-versions=off",
                        "logging.level.org.apache.pekko.util.ManifestInfo=error",
                        "node=127.0.0.1:" + port,
                        "eces.tick.interval=200ms",
                        "eces.store.url=" + url,
                        "eces.cluster.port=" + port,
                        "eces.cluster.seeds=" + seeds)
                .properties(settings);
    }

    /** Below the ports that the system hands out by itself, so that nothing takes it before the node does. */
    static int freePort() {
        while (true) {
            try (ServerSocket probe = new ServerSocket(PORTS.incrementAndGet(), 1, InetAddress.getLoopbackAddress())) {
                return probe.getLocalPort();
            } catch (IOException taken) {
                // The next may be free.
            }
        }
    }

    public Worlds worlds() {
        return context.getBean(Worlds.class);
    }

    public Ledgers.Ledger ledger(String world) {
        return worlds().in(world, Ledgers.Ledger.class);
    }

    Ledgers.Stage stage() {
        return context.getBean(Ledgers.Stage.class);
    }

    ApplicationAvailability availability() {
        return context.getBean(ApplicationAvailability.class);
    }

    Members members() {
        return context.getBean(Members.class);
    }

    @Override
    public void close() {
        context.close();
    }
}

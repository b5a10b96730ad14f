package dev.eces.cluster;

import static dev.eces.cluster.NodeProcess.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import dev.eces.store.testing.OnDatabases;
import dev.eces.store.testing.TestDatabase;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;

/** Nodes in separate JVMs, with mutual TLS. */
class TlsTest {
    private static final int MB = 1024 * 1024;

    @TempDir
    Path folder;

    @OnDatabases(TestDatabase.Kind.POSTGRES)
    void largeValuesCrossBetweenTrustedNodesAndAStrangerCannotJoin(TestDatabase database) throws Exception {
        Certificates ours = Certificates.make(folder, "ours");
        int port = LocalNode.freePort();
        NodeProcess first = new NodeProcess(database, port, "127.0.0.1:" + port, ours.settingsTrusting(ours));
        NodeProcess second =
                new NodeProcess(database, LocalNode.freePort(), first.address, ours.settingsTrusting(ours));
        first.awaitReady().ask("create large");
        NodeProcess caller = second.awaitReady().ask("node large").equals(first.address) ? second : first;
        String[] foreignKey = Certificates.make(folder, "theirs").settingsTrusting(ours);
        NodeProcess stranger = new NodeProcess(database, LocalNode.freePort(), first.address, foreignKey);

        assertThat(caller.ask("repeat large x " + 3 * MB + " 1")).isEqualTo("equal");
        assertThat(caller.ask("repeat large \\1 " + 3 * MB + " 1"))
                .as("with six times as much JSON")
                .isEqualTo("equal");
        assertThat(caller.ask("repeat large x " + 5 * MB + " 1")).contains("arguments are larger than 4 MB");
        assertThat(caller.ask("repeat large x " + MB + " 5"))
                .contains("WorldUnavailableException", "may have run", "Ledger.repeat is larger than 4 MB");

        patiently("the stranger has tried for a while").until(() -> stranger.jvm.lines().stream()
                .anyMatch(line -> line.contains("has not joined") || line.equals("@ready")));
        assertThat(first.askForWords("members"))
                .containsExactlyInAnyOrder(first.address + "=up", second.address + "=up");
        assertThat(stranger.jvm.lines()).doesNotContain("@ready");
    }
}

package dev.eces.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import dev.eces.store.testing.OnDatabases;
import dev.eces.store.testing.TestDatabase;

class TwoNodesTest {
    @OnDatabases(TestDatabase.Kind.POSTGRES)
    void worldOutlivesTheNodeThatHadIt(TestDatabase database) {
        LocalNode first = LocalNode.first(database);
        first.worlds().create("a");
        LocalNode second = first.another(database);
        assertThat(second.ledger("a").add("1")).isEqualTo(first.address());
        assertThat(second.ledger("a").repeat("x".repeat(3 << 20), 1)).hasSize(3 << 20);

        first.close();

        assertThat(second.ledger("a").ids()).containsExactly("1");
    }
}

package dev.eces.store;

import static org.assertj.core.api.Assertions.assertThat;

import dev.eces.core.Component;
import dev.eces.core.Controller;
import dev.eces.core.spi.ControllerAccess;
import dev.eces.store.testing.ChildJvm;
import dev.eces.store.testing.OnDatabases;
import dev.eces.store.testing.TestDatabase;
import java.util.List;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

@EnabledIfSystemProperty(named = "eces.test.postgres", matches = "true", disabledReason = "Too slow for every build")
class RestoreHeapTest {
    private static final int ROWS = 1_000_000;

    @Stored
    static class Account extends Component {
        long cents;
    }

    /** Builds the world without a store, or with a URL restores it. */
    public static void main(String[] args) {
        Controller controller = new Controller();
        if (args.length == 0) {
            for (int i = 0; i < ROWS; i++) {
                controller.createEntity().add(new Account());
            }
        } else {
            Store.builder(args[0]).types(Account.class).open(controller);
        }
        System.gc();
        System.out.println("heap "
                + (Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory()));
        System.out.println("accounts " + ControllerAccess.of(controller).componentCount(Account.class));
    }

    @OnDatabases
    void restoreFitsInOneAndAHalfTimesTheHeapOfTheWorld(TestDatabase database) {
        try (Controller controller = new Controller()) {
            Store.builder(database.url()).open(controller);
        }
        database.execute("WITH RECURSIVE n(id) AS (SELECT 0 UNION ALL SELECT id + 1 FROM n WHERE id + 1 < " + ROWS
                + ") INSERT INTO eces_component (world, entity, type, data)"
                + " SELECT 'default', id, 'Account', '{\"cents\":' || id || '}' FROM n");
        ChildJvm plain = database.closing(ChildJvm.start(RestoreHeapTest.class));
        long heap = Long.parseLong(plain.awaitLine("heap ").substring("heap ".length()));

        ChildJvm restoring = database.closing(
                ChildJvm.start(List.of("-Xmx" + heap * 3 / 2, "-Xmn4m"), RestoreHeapTest.class, database.url()));

        assertThat(restoring.awaitLine("accounts ")).isEqualTo("accounts " + ROWS);
    }
}

package dev.eces.store;

import static org.assertj.core.api.Assertions.assertThat;

import dev.eces.core.Component;
import dev.eces.core.ComponentStatus;
import dev.eces.core.Controller;
import dev.eces.core.Entity;
import dev.eces.core.Mapper;
import dev.eces.core.RootSystem;
import dev.eces.core.annotations.ComponentStateIs;
import dev.eces.core.annotations.Key;
import dev.eces.core.annotations.Linked;
import dev.eces.core.engine.Engine;
import dev.eces.core.spi.ControllerAccess;
import dev.eces.store.testing.OnDatabases;
import dev.eces.store.testing.TestDatabase;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** The short way through the store: change, close, and open again. */
class RestartTest {
    @Stored
    static class Account extends Component {
        @Key
        final String name;

        @Linked
        final Entity bank;

        long cents;

        Account(String name, Entity bank) {
            this.name = name;
            this.bank = bank;
        }
    }

    static class Auditor extends RootSystem {
        final List<String> heard = new CopyOnWriteArrayList<>();

        Auditor(Controller controller) {
            super(controller);
        }

        @ComponentStateIs(State = ComponentStatus.New, async = true)
        void opened(Account account) {
            heard.add(account.name);
        }
    }

    private static Store open(TestDatabase database, Controller controller) {
        return Store.builder(database.url()).types(Account.class).open(controller);
    }

    @OnDatabases
    void acknowledgedChangeIsInTheTable(TestDatabase database) {
        try (Controller controller = new Controller()) {
            open(database, controller);
            Account account = controller.createEntity().addAndReturn(new Account("ann", null));

            controller.getMapper(Account.class).updateComponent(account, () -> account.cents = 5);

            assertThat(database.query("SELECT entity, type, data FROM eces_component"))
                    .containsExactly("0|Account|{\"name\":\"ann\",\"bank\":null,\"cents\":5}");
        }
    }

    @OnDatabases
    void keysLinksIdsAndAssignmentsComeBack(TestDatabase database) {
        try (Controller controller = new Controller()) {
            open(database, controller);
            Entity bank = controller.createEntity();
            Account account = controller.createEntity().addAndReturn(new Account("ann", bank));
            new Engine(controller).exclusively(() -> account.cents = 7);
        }
        try (Controller controller = new Controller()) {
            open(database, controller);
            Mapper<Account> accounts = controller.getMapper(Account.class);
            Account account = accounts.index("name", String.class).get("ann");

            assertThat(account.cents).isEqualTo(7);
            assertThat(account.bank).isSameAs(controller.getEntity(0));
            assertThat(controller.createEntity().getId()).isEqualTo(2);
        }
    }

    @OnDatabases
    void eventThatWasHeldAtTheCloseIsHeardOnceAfterIt(TestDatabase database) {
        try (Controller controller = new Controller()) {
            ControllerAccess.of(controller).holdEvents();
            open(database, controller);
            controller.createEntity().add(new Account("ann", null));
        }
        for (List<String> expected : List.of(List.of("ann"), List.<String>of())) {
            try (Controller controller = new Controller()) {
                ControllerAccess.of(controller).holdEvents();
                open(database, controller);
                Auditor auditor = new Auditor(controller);
                ControllerAccess.of(controller).releaseEvents();

                assertThat(controller.awaitIdle(Duration.ofSeconds(30))).isTrue();
                assertThat(auditor.heard).isEqualTo(expected);
            }
        }
    }
}

package dev.eces.spring.systems;

import static dev.eces.spring.Fixtures.runner;
import static dev.eces.spring.Fixtures.spawn;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.eces.core.Controller;
import dev.eces.core.Family;
import dev.eces.core.RootSystem;
import dev.eces.core.annotations.ComponentStateIs;
import dev.eces.spring.Fixtures.Position;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.ApplicationContext;
import org.springframework.transaction.UnexpectedRollbackException;
import org.springframework.transaction.annotation.EnableTransactionManagement;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.support.TransactionTemplate;

class CallersTransactionTest {
    private final Database database = new Database();
    private final ApplicationContextRunner runner =
            runner().withUserConfiguration(Transactions.class).withBean(Database.class, () -> database);

    @EnableTransactionManagement
    static class Transactions {}

    abstract static class Audit extends RootSystem {
        @Autowired
        Database database;

        void write(Position position) {
            database.insert("audit");
            if (position.x < 0) {
                throw new IllegalStateException("refused");
            }
        }
    }

    static class Joining extends Audit {
        @Transactional
        @ComponentStateIs
        public void hear(Position position) {
            write(position);
        }
    }

    static class RequiringNew extends Audit {
        @Transactional(propagation = Propagation.REQUIRES_NEW)
        @ComponentStateIs
        public void hear(Position position) {
            write(position);
        }
    }

    static class Asynchronous extends Audit {
        @Transactional
        @ComponentStateIs(async = true)
        public void hear(Position position) {
            write(position);
        }
    }

    @Test
    void listenerJoinsItsCallersTransactionAndItsFailureRollsTheCallerBackButNotTheWorld() {
        runner.withBean(Joining.class).run(context -> {
            assertThatThrownBy(() -> order(context, -1)).isInstanceOf(UnexpectedRollbackException.class);
            assertThat(database.rows).isEmpty();
            assertThat(context.getBean(Controller.class)
                            .find(Family.all(Position.class).get()))
                    .hasSize(1);

            order(context, 1);
            assertThat(database.rows).containsExactly("order", "audit");
        });
    }

    @ParameterizedTest
    @ValueSource(classes = {RequiringNew.class, Asynchronous.class})
    void listenerThatRequiresANewTransactionOrIsAsyncFailsAlone(Class<?> system) {
        runner.withUserConfiguration(system).run(context -> {
            order(context, -1);
            assertThat(context.getBean(Controller.class).awaitIdle(Duration.ofSeconds(20)))
                    .isTrue();
            assertThat(database.rows).containsExactly("order");
        });
    }

    private void order(ApplicationContext context, int x) {
        new TransactionTemplate(database).executeWithoutResult(status -> {
            database.insert("order");
            spawn(context, new Position(x));
        });
    }
}

package dev.eces.spring.store;

import static dev.eces.spring.Fixtures.spawn;
import static dev.eces.spring.store.bank.Bank.balances;
import static org.assertj.core.api.Assertions.assertThat;

import dev.eces.core.Controller;
import dev.eces.spring.internal.StoreProbe;
import dev.eces.spring.store.bank.Bank;
import dev.eces.spring.store.bank.Bank.Account;
import dev.eces.spring.test.EcesTest;
import dev.eces.store.Store;
import dev.eces.store.testing.OnDatabases;
import dev.eces.store.testing.TestDatabase;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.test.annotation.DirtiesContext.HierarchyMode;
import org.springframework.test.context.ContextConfiguration;
import org.springframework.test.context.TestContext;
import org.springframework.test.context.TestContextManager;
import org.springframework.test.context.bean.override.mockito.MockitoBean;

class TestContextsTest {
    @EnableAutoConfiguration
    @Import(Bank.class)
    static class Application {
        @Bean
        DataSource dataSource() {
            return new DriverManagerDataSource("jdbc:h2:mem:");
        }
    }

    @SpringBootTest(classes = Application.class, properties = "eces.store.enabled=true")
    static class Whole {}

    static class WithMock extends Whole {
        @MockitoBean
        Store store;
    }

    @EcesTest(properties = "eces.store.enabled=true")
    @ContextConfiguration(classes = Bank.class)
    static class Slice {}

    private static void inContextOf(Class<?> test, Consumer<ApplicationContext> check) {
        TestContext context = new TestContextManager(test).getTestContext();
        try {
            check.accept(context.getApplicationContext());
        } finally {
            context.markApplicationContextDirty(HierarchyMode.EXHAUSTIVE);
        }
    }

    @Test
    void eachContextGetsAFreshFileThatGoesWithIt() {
        Path[] file = new Path[1];
        for (Class<?> test : List.of(Whole.class, Whole.class, WithMock.class)) {
            inContextOf(test, context -> {
                assertThat(balances(context.getBean(Controller.class))).isEmpty();
                spawn(context, new Account(7));
                StoreProbe.Reading store = context.getBean(StoreProbe.class).read();
                assertThat(store.rows()).isOne();
                file[0] = Path.of(store.location().replace("the SQLite file ", ""));
                assertThat(file[0]).exists().startsWith(Path.of(System.getProperty("java.io.tmpdir")));
            });
            assertThat(file[0].getParent()).doesNotExist();
        }
    }

    @OnDatabases(TestDatabase.Kind.SQLITE)
    void urlIsUsedInATestToo(TestDatabase database) {
        inContextOf(
                Slice.class,
                parent -> Stores.bankOn(database).withParent(parent).run(child -> spawn(child, new Account(7))));
        assertThat(Stores.rows(database)).hasSize(1);
    }

    @Test
    void sliceHasNoStore() {
        inContextOf(Slice.class, context -> {
            assertThat(context.getBeanNamesForType(Store.class)).isEmpty();
            spawn(context, new Account(7));
            assertThat(balances(context.getBean(Controller.class))).containsExactly(7);
        });
    }
}

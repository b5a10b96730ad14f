package dev.eces.spring.store;

import static dev.eces.spring.Fixtures.pass;
import static dev.eces.spring.Fixtures.spawn;
import static dev.eces.spring.store.Stores.bank;
import static dev.eces.spring.store.Stores.bankOn;
import static dev.eces.spring.store.Stores.boots;
import static dev.eces.spring.store.Stores.rows;
import static dev.eces.spring.store.bank.Bank.balances;
import static dev.eces.store.testing.TestDatabase.Kind.SQLITE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.eces.core.ComponentStatus;
import dev.eces.core.Controller;
import dev.eces.core.Mapper;
import dev.eces.core.RootSystem;
import dev.eces.core.annotations.ComponentStateIs;
import dev.eces.spring.internal.StoreProbe;
import dev.eces.spring.store.bank.Bank.Account;
import dev.eces.store.Store;
import dev.eces.store.testing.OnDatabases;
import dev.eces.store.testing.TestDatabase;
import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.boot.LazyInitializationBeanFactoryPostProcessor;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.annotation.Bean;
import org.springframework.core.env.MapPropertySource;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

class StoreLifeTest {
    static class Reader {
        final List<Integer> found;

        Reader(Controller controller) {
            found = balances(controller);
        }
    }

    static class EarlyReader extends Reader implements BeanPostProcessor {
        EarlyReader(Controller controller) {
            super(controller);
        }
    }

    private static ApplicationContextRunner holdingSeven(TestDatabase database) {
        bankOn(database).run(context -> spawn(context, new Account(7)));
        return bankOn(database);
    }

    private static void findsSeven(ApplicationContextRunner runner, Class<? extends Reader> reader) {
        runner.withBean(reader)
                .run(context -> assertThat(context.getBean(reader).found).containsExactly(7));
    }

    @OnDatabases
    void constructorSeesTheRestoredWorld(TestDatabase database) {
        findsSeven(holdingSeven(database), Reader.class);
    }

    @OnDatabases(SQLITE)
    void postProcessorSeesTheRestoredWorld(TestDatabase database) {
        findsSeven(holdingSeven(database), EarlyReader.class);
    }

    @OnDatabases(SQLITE)
    void applicationsOwnControllerIsRestored(TestDatabase database) {
        findsSeven(holdingSeven(database).withBean(Controller.class, Controller::new), EarlyReader.class);
    }

    @OnDatabases(SQLITE)
    void controllerThatWasRegisteredAsAnInstanceIsRestoredAndItsWorldGivenUp(TestDatabase database) {
        try (Controller ready = new Controller()) {
            findsSeven(
                    holdingSeven(database)
                            .withInitializer(context -> context.getBeanFactory().registerSingleton("ready", ready)),
                    Reader.class);
            findsSeven(bankOn(database), Reader.class);
        }
    }

    @OnDatabases(SQLITE)
    void lazyInitializationDoesNotPutOffTheStore(TestDatabase database) {
        findsSeven(
                holdingSeven(database)
                        .withInitializer(context ->
                                context.addBeanFactoryPostProcessor(new LazyInitializationBeanFactoryPostProcessor())),
                Reader.class);
    }

    @OnDatabases(SQLITE)
    void childSharesItsParentsStoreAndLeavesItOpen(TestDatabase database) {
        holdingSeven(database).run(parent -> {
            bankOn(database).withParent(parent).withBean(Reader.class).run(child -> {
                assertThat(child.getBean(Reader.class).found).containsExactly(7);
                assertThat(child.getBean(Store.class)).isSameAs(parent.getBean(Store.class));
                assertThat(child.getBeanNamesForType(StoreProbe.class)).isEmpty();
            });
            spawn(parent, new Account(8));
            assertThat(rows(database)).hasSize(2);
        });
    }

    @OnDatabases(SQLITE)
    void childWithItsOwnControllerRestoresItsOwnWorld(TestDatabase database) {
        ApplicationContextRunner child = holdingSeven(database)
                .withBean("own", Controller.class, Controller::new, definition -> definition.setPrimary(true));
        bankOn(database).withPropertyValues("eces.store.world=parent").run(parent -> {
            findsSeven(child.withParent(parent).withPropertyValues("eces.store.world=default"), Reader.class);
            assertThat(balances(parent.getBean(Controller.class))).isEmpty();
        });
    }

    @OnDatabases(SQLITE)
    void worldsNameMayComeFromAnInitializer(TestDatabase database) {
        bankOn(database)
                .withInitializer(context -> context.getEnvironment()
                        .getPropertySources()
                        .addLast(new MapPropertySource("derived", Map.of("eces.store.world", "geant"))))
                .run(context -> assertThat(database.query("SELECT name FROM eces_world"))
                        .containsExactly("geant"));
    }

    static class OwnStore {
        @Bean
        Store own(Controller controller, TestDatabase database) {
            return Store.builder(database.url()).world("own").open(controller);
        }
    }

    @OnDatabases(SQLITE)
    void applicationsOwnStoreWinsAndIsWatched(TestDatabase database) {
        bankOn(database)
                .withInitializer(context -> context.getBeanFactory().registerSingleton("database", database))
                .withUserConfiguration(OwnStore.class)
                .run(context -> {
                    assertThat(context).hasSingleBean(Store.class);
                    assertThat(context.getBean(StoreProbe.class).read().world()).isEqualTo("own");
                });
    }

    @Test
    void switchedOffOrAbsentThereIsNoStore() {
        for (ApplicationContextRunner runner : List.of(
                bank().withPropertyValues("eces.store.enabled=false"),
                bank().withPropertyValues("eces.enabled=false"),
                bank().withClassLoader(new FilteredClassLoader("dev.eces.store")))) {
            runner.run(context -> assertThat(context)
                    .hasNotFailed()
                    .doesNotHaveBean("ecesStore")
                    .doesNotHaveBean(StoreProbe.class));
        }
    }

    static class Mailer extends RootSystem {
        final List<String> sent = new CopyOnWriteArrayList<>();
        private String stamp = "unstamped";

        @Autowired
        CountDownLatch mayGoOn;

        @PostConstruct
        void stamp() {
            stamp = "stamped";
        }

        @ComponentStateIs(State = ComponentStatus.New, async = true)
        void welcome(Account account) {
            pass(mayGoOn);
            sent.add(stamp + " " + account.balance);
        }
    }

    @OnDatabases
    void callsThatTheShutdownCutOffComeAgainOnceTheBeanIsInitialised(TestDatabase database) {
        CountDownLatch stuck = new CountDownLatch(1);
        try {
            bankOn(database)
                    .withPropertyValues("eces.lock-timeout=300ms")
                    .withBean(CountDownLatch.class, () -> stuck)
                    .withBean(Mailer.class)
                    .run(context -> List.of(1, 2, 3).forEach(balance -> spawn(context, new Account(balance))));
        } finally {
            stuck.countDown();
        }
        bankOn(database)
                .withBean(CountDownLatch.class, () -> new CountDownLatch(0))
                .withBean(Mailer.class)
                .run(context -> {
                    context.getBean(Controller.class).awaitIdle(Duration.ofSeconds(20));
                    assertThat(context.getBean(Mailer.class).sent)
                            .containsExactlyInAnyOrder("stamped 1", "stamped 2", "stamped 3");
                });
        assertThat(database.query("SELECT id FROM eces_call")).isEmpty();
    }

    static class Opener {
        Opener(Controller controller) {
            if (balances(controller).isEmpty()) {
                spawn(controller, new Account(1));
            }
        }
    }

    static class Bonus extends RootSystem {
        @Autowired
        Mapper<Account> accounts;

        @ComponentStateIs(State = ComponentStatus.New)
        void grant(Account account) {
            accounts.updateComponent(account, () -> account.balance += 100);
        }
    }

    static class Broken {
        Broken() {
            throw new IllegalStateException("broken");
        }
    }

    @OnDatabases(SQLITE)
    void listenerOfAChangeAtStartUpRunsOnceThoughItsBeanCameLater(TestDatabase database) {
        for (int start = 0; start < 2; start++) {
            bankOn(database).withBean(Opener.class).withBean(Bonus.class).run(context -> assertThat(context)
                    .hasNotFailed());
            assertThat(rows(database)).containsExactly("{\"balance\":101}");
        }
    }

    @OnDatabases(SQLITE)
    void failedStartUpGivesUpTheWorldAndKeepsTheCallsThatItHeld(TestDatabase database) {
        ApplicationContextRunner runner = bankOn(database).withBean(Bonus.class).withBean(Opener.class);
        runner.withBean(Broken.class).run(context -> assertThat(context).hasFailed());
        runner.run(context -> assertThat(context).hasNotFailed());
        assertThat(rows(database)).containsExactly("{\"balance\":101}");
    }

    static class LastWriter {
        @Autowired
        Controller controller;

        @Autowired
        Store store;

        @PreDestroy
        void write() {
            Account account = new Account(1);
            spawn(controller, account);
            account.balance = 2;
        }
    }

    @OnDatabases
    void whatABeanChangesAsItIsDestroyedIsStored(TestDatabase database) {
        bankOn(database).withBean(LastWriter.class).run(context -> assertThat(context)
                .hasNotFailed());
        assertThat(rows(database)).containsExactly("{\"balance\":2}");
    }

    private static ApplicationContextRunner migrating(TestDatabase database) {
        return bankOn(database)
                .withPropertyValues("eces.store.initialize-schema=false")
                .withBean(EarlyReader.class)
                .withBean(DataSource.class, () -> new DriverManagerDataSource(database.url()));
    }

    @OnDatabases(SQLITE)
    void opensAfterFlywayHasRunTheJarsScript(TestDatabase database) {
        migrating(database)
                .withConfiguration(boots("flyway", "Flyway"))
                .withPropertyValues("spring.flyway.locations=classpath:dev/eces/store/schema/sqlite")
                .run(context -> spawn(context, new Account(7)));
        assertThat(rows(database)).hasSize(1);
    }

    @OnDatabases(SQLITE)
    void opensAfterLiquibaseHasRunTheJarsScript(TestDatabase database) {
        migrating(database)
                .withConfiguration(boots("liquibase", "Liquibase"))
                .withPropertyValues(
                        "spring.liquibase.change-log=classpath:store-changelog.yaml",
                        "spring.liquibase.analytics-enabled=false")
                .run(context -> spawn(context, new Account(7)));
        assertThat(rows(database)).hasSize(1);
    }
}

package dev.eces.spring.store;

import static dev.eces.spring.Fixtures.soon;
import static dev.eces.spring.Fixtures.spawn;
import static dev.eces.spring.store.Stores.bank;
import static dev.eces.spring.store.Stores.bankOn;
import static dev.eces.spring.store.Stores.boots;
import static dev.eces.spring.store.Stores.rows;
import static dev.eces.store.testing.TestDatabase.Kind.POSTGRES;
import static dev.eces.store.testing.TestDatabase.Kind.SQLITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import com.zaxxer.hikari.HikariDataSource;
import dev.eces.core.Controller;
import dev.eces.spring.internal.WiringException;
import dev.eces.spring.store.bank.Bank.Account;
import dev.eces.store.Store;
import dev.eces.store.testing.OnDatabases;
import dev.eces.store.testing.Relay;
import dev.eces.store.testing.TestDatabase;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.sql.DataSource;
import org.apache.commons.dbcp2.BasicDataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.source.MapConfigurationPropertySource;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.ApplicationContext;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.jdbc.datasource.DelegatingDataSource;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.jdbc.datasource.LazyConnectionDataSourceProxy;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;
import org.springframework.jdbc.datasource.TransactionAwareDataSourceProxy;
import org.springframework.transaction.support.TransactionTemplate;

class DatabaseChoiceTest {
    @TempDir
    Path folder;

    private final DefaultListableBeanFactory beans = new DefaultListableBeanFactory();

    /** Opens and closes a world as an application would whose working directory is the folder. */
    private void visit(String world) throws Exception {
        StoreProperties properties = new Binder(new MapConfigurationPropertySource(Map.of("eces.store.world", world)))
                .bindOrCreate("eces.store", StoreProperties.class);
        Destination destination = new DatabaseChoice(beans, properties, folder.resolve("eces.db")).chooseFor("opener");
        try (AutoCloseable resources = destination.resources();
                Controller controller = new Controller()) {
            properties.applyTo(destination.builder()).open(controller);
        }
    }

    @Test
    void withoutADataSourceTheWorldIsInTheDefaultFile() throws Exception {
        visit("default");
        assertThat(folder.resolve("eces.db")).isNotEmptyFile();
    }

    @OnDatabases(POSTGRES)
    void defaultFileThatHoldsTheWorldIsNotPassedOver(TestDatabase database) throws Exception {
        visit("old");
        beans.registerSingleton("dataSource", new DriverManagerDataSource(database.url()));
        assertThatExceptionOfType(WiringException.class)
                .isThrownBy(() -> visit("old"))
                .withMessageContainingAll("'old'", "eces.store.url=jdbc:sqlite:" + folder.resolve("eces.db"));

        visit("new");
        assertThat(database.query("SELECT name FROM eces_world")).containsExactly("new");
    }

    @OnDatabases(POSTGRES)
    void defaultFileThatCannotBeReadIsNotPassedOver(TestDatabase database) throws Exception {
        Files.writeString(folder.resolve("eces.db"), "damaged ".repeat(100));
        beans.registerSingleton("dataSource", new DriverManagerDataSource(database.url()));
        assertThatExceptionOfType(WiringException.class)
                .isThrownBy(() -> visit("default"))
                .withMessageContaining("cannot tell");
    }

    @OnDatabases(SQLITE)
    void urlWinsOverADataSource(TestDatabase database) {
        bankOn(database).withConfiguration(boots("jdbc", "DataSource")).run(context -> spawn(context, new Account(7)));
        assertThat(rows(database)).hasSize(1);
    }

    @OnDatabases(SQLITE)
    void sqliteDataSourceIsRefusedLikeAnyOther(TestDatabase database) {
        bank().withBean(DataSource.class, () -> new DriverManagerDataSource(database.url()))
                .run(context -> assertThat(context).getFailure().hasMessageContaining("is SQLite"));
    }

    @OnDatabases(POSTGRES)
    void usernameGoesWithTheUrl(TestDatabase database) {
        String withoutUser = database.url().replace("user=eces&", "");
        bank().withPropertyValues(
                        "eces.store.url=" + withoutUser, "eces.store.username=eces", "eces.store.password=a&b=c% d")
                .run(context -> spawn(context, new Account(7)));
        assertThat(rows(database)).hasSize(1);
    }

    private static ApplicationContextRunner withPoolOfOne(String url) {
        return bank().withConfiguration(boots("jdbc", "DataSource"))
                .withPropertyValues("spring.datasource.url=" + url, "spring.datasource.hikari.maximum-pool-size=1");
    }

    private static void inRolledBackTransaction(ApplicationContext context, Runnable work) {
        DataSource dataSource = context.getBean(DataSource.class);
        new TransactionTemplate(new DataSourceTransactionManager(dataSource)).executeWithoutResult(transaction -> {
            new JdbcTemplate(dataSource).execute("SELECT 1");
            work.run();
            transaction.setRollbackOnly();
        });
    }

    @OnDatabases(POSTGRES)
    void storeReconnectsWhileTheCallerHoldsThePoolsOnlyConnection(TestDatabase database) {
        Relay relay = database.relay();
        withPoolOfOne(relay.url())
                .run(context -> inRolledBackTransaction(context, () -> {
                    spawn(context, new Account(1));
                    relay.cutAfterCommitOf("424242");
                    spawn(context, new Account(424242));
                }));
        assertThat(relay.cuts()).isOne();
        assertThat(rows(database)).hasSize(2);
    }

    @OnDatabases(POSTGRES)
    void storeConnectsWithThePoolsSettings(TestDatabase database) {
        database.execute("CREATE SCHEMA books");
        withPoolOfOne(database.url())
                .withPropertyValues(
                        "spring.datasource.hikari.schema=books", "spring.datasource.hikari.auto-commit=false")
                .run(context -> spawn(context, new Account(7)));
        assertThat(database.query("SELECT data FROM books.eces_component")).hasSize(1);
        soon().untilAsserted(() -> assertThat(
                        database.query(
                                "SELECT pid FROM pg_stat_activity WHERE datname = current_database() AND pid <> pg_backend_pid()"))
                .isEmpty());
    }

    @Test
    void rotatedPasswordReachesTheStoresPool() {
        try (HikariDataSource pool = new HikariDataSource();
                OwnConnections own = OwnConnections.beside("pool", new LazyConnectionDataSourceProxy(pool))) {
            pool.setPassword("rotated");
            assertThat(own.source())
                    .isNotSameAs(pool)
                    .isInstanceOfSatisfying(HikariDataSource.class, sibling -> assertThat(
                                    sibling.getCredentials().getPassword())
                            .isEqualTo("rotated"));
        }
    }

    @OnDatabases(POSTGRES)
    void storeThatOpensInATransactionDoesNotJoinIt(TestDatabase database) {
        DataSource plain = new DriverManagerDataSource(database.url());
        DataSource wrapped = new DelegatingDataSource(new TransactionAwareDataSourceProxy(plain));
        new TransactionTemplate(new DataSourceTransactionManager(plain)).executeWithoutResult(transaction -> {
            new JdbcTemplate(plain).execute("CREATE TABLE callers (id int)");
            bank().withBean(DataSource.class, () -> wrapped).run(context -> spawn(context, new Account(7)));
            transaction.setRollbackOnly();
        });
        assertThat(rows(database)).hasSize(1);
        assertThat(database.query("SELECT 1 FROM pg_tables WHERE tablename = 'callers'"))
                .isEmpty();
    }

    private static BasicDataSource dbcp(TestDatabase database, int size, Runnable beforeClose) {
        BasicDataSource pool = new BasicDataSource() {
            @Override
            public synchronized void close() throws SQLException {
                beforeClose.run();
                super.close();
            }
        };
        pool.setUrl(database.url());
        pool.setMaxTotal(size);
        return pool;
    }

    @OnDatabases(POSTGRES)
    void otherPoolThatTheStoreWouldEmptyIsRefused(TestDatabase database) {
        bank().withBean(BasicDataSource.class, () -> dbcp(database, 3, () -> {}))
                .run(context -> assertThat(context).getFailure().hasMessageContaining("has a limit of 3"));
    }

    @OnDatabases(POSTGRES)
    void storeIsFlushedBeforeTheDataSourceCloses(TestDatabase database) {
        List<String> atClose = new ArrayList<>();
        bank().withBean(BasicDataSource.class, () -> dbcp(database, 4, () -> atClose.addAll(rows(database))))
                .withPropertyValues("eces.store.sweep-interval=1h")
                .run(context -> {
                    Account account = new Account(1);
                    spawn(context, account);
                    account.balance = 2;
                });
        assertThat(atClose).containsExactly("{\"balance\":2}");
    }

    @OnDatabases(SQLITE)
    void singleConnectionIsRefused(TestDatabase database) {
        bank().withBean(DataSource.class, () -> new SingleConnectionDataSource(database.url(), true))
                .run(context -> assertThat(context).getFailure().hasMessageContaining("a single connection"));
    }

    @OnDatabases(POSTGRES)
    void amongSeveralDataSourcesThePrimaryIsUsed(TestDatabase database) {
        ApplicationContextRunner runner =
                bank().withBean("h2", DataSource.class, () -> new DriverManagerDataSource("jdbc:h2:mem:"));
        runner.withBean(
                        "main",
                        DataSource.class,
                        () -> new DriverManagerDataSource(database.url()),
                        definition -> definition.setPrimary(true))
                .run(context -> assertThat(context).hasSingleBean(Store.class));
        assertThat(database.query("SELECT name FROM eces_world")).containsExactly("default");
    }
}

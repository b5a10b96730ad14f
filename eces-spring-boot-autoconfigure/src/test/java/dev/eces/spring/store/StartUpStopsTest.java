package dev.eces.spring.store;

import static dev.eces.spring.Fixtures.spawn;
import static dev.eces.spring.store.Stores.bank;
import static dev.eces.spring.store.Stores.bankOn;
import static dev.eces.spring.store.Stores.boots;
import static dev.eces.store.testing.TestDatabase.Kind.POSTGRES;
import static dev.eces.store.testing.TestDatabase.Kind.SQLITE;
import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import ch.qos.logback.core.read.ListAppender;
import dev.eces.core.Controller;
import dev.eces.spring.Analyses;
import dev.eces.spring.store.bank.Bank.Account;
import dev.eces.spring.unfit.Unfit;
import dev.eces.store.testing.OnDatabases;
import dev.eces.store.testing.TestDatabase;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.slf4j.LoggerFactory;
import org.springframework.boot.diagnostics.FailureAnalysis;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

class StartUpStopsTest {
    private static void stops(ApplicationContextRunner runner, String action, String... description) {
        FailureAnalysis analysis = Analyses.of(runner);
        assertThat(analysis.getDescription()).contains(description);
        assertThat(analysis.getAction()).contains(action);
    }

    @OnDatabases
    void secondOwner(TestDatabase database) {
        bankOn(database)
                .run(first -> stops(
                        bankOn(database),
                        "eces.store.wait-for-owner",
                        "is owned by",
                        "" + ProcessHandle.current().pid()));
    }

    @OnDatabases(SQLITE)
    void classThatCannotBeStored(TestDatabase database) {
        stops(bankOn(database).withUserConfiguration(Unfit.class), "remove its @Stored", "Parcel", "content");
    }

    @OnDatabases
    void dataThatNoLongerFits(TestDatabase database) {
        bankOn(database).run(context -> spawn(context, new Account(7)));
        database.execute("UPDATE eces_component SET data = '{\"credit\":7}'");
        stops(bankOn(database), "mend its rows", "Account", "credit");
    }

    @OnDatabases
    void missingTables(TestDatabase database) {
        stops(
                bankOn(database).withPropertyValues("eces.store.initialize-schema=false"),
                "eces.store.initialize-schema",
                "V1__eces_store.sql");
    }

    @OnDatabases(SQLITE)
    void fileInAMissingFolder(TestDatabase database) {
        String url = "jdbc:sqlite:" + database.file().resolveSibling("missing/eces.db");
        stops(bank().withPropertyValues("eces.store.url=" + url), "can be reached", "missing");
    }

    @Test
    void urlOfAnotherDatabaseOrOfMemory() {
        stops(bank().withPropertyValues("eces.store.url=jdbc:h2:mem:"), "eces.store.url", "jdbc:h2:");
        stops(bank().withPropertyValues("eces.store.url=jdbc:sqlite::memory:"), "eces.store.url", "in-memory");
    }

    @Test
    void embeddedDataSourceThatBootMakes() {
        stops(bank().withConfiguration(boots("jdbc", "DataSource")), "Set eces.store.url", "'dataSource' is H2");
    }

    @Test
    void severalDataSources() {
        stops(
                bank().withBean("one", DataSource.class, DriverManagerDataSource::new)
                        .withBean("two", DataSource.class, DriverManagerDataSource::new),
                "@Primary",
                "[one, two]");
    }

    @OnDatabases(SQLITE)
    void controllerThatHasHadAnEntity(TestDatabase database) {
        stops(
                bankOn(database).withBean(Controller.class, () -> {
                    Controller controller = new Controller();
                    controller.createEntity();
                    return controller;
                }),
                "start empty",
                "has had an entity");
    }

    @OnDatabases(SQLITE)
    void badValueIsNamed(TestDatabase database) {
        for (String setting : List.of(
                "world=",
                "timeout=0",
                "sweep-interval=-1s",
                "wait-for-owner=-1s",
                "durability=never",
                "enabled=yess")) {
            String name = "eces.store." + setting.substring(0, setting.indexOf('='));
            bankOn(database)
                    .withPropertyValues("eces.store." + setting)
                    .run(context -> assertThat(context).getFailure().hasStackTraceContaining(name));
        }
    }

    @OnDatabases(POSTGRES)
    void noPasswordShowsInALogOrAFailure(TestDatabase database) {
        String good = database.url() + "&password=hunter2";
        String missing = good.replace("/test", "/missing");
        Logger root = (Logger) LoggerFactory.getLogger(Logger.ROOT_LOGGER_NAME);
        ListAppender<ILoggingEvent> log = new ListAppender<>();
        StringWriter seen = new StringWriter();
        log.start();
        root.addAppender(log);
        root.setLevel(Level.INFO);
        try {
            for (String url : List.of(good, missing)) {
                for (ApplicationContextRunner runner : List.of(
                        bank().withPropertyValues("eces.store.url=" + url, "eces.store.password=hunter2"),
                        bank().withConfiguration(boots("jdbc", "DataSource"))
                                .withPropertyValues("spring.datasource.url=" + url),
                        bank().withBean(DataSource.class, () -> new DriverManagerDataSource("x" + url)))) {
                    runner.run(context -> {
                        if (context.getStartupFailure() != null) {
                            context.getStartupFailure().printStackTrace(new PrintWriter(seen));
                        } else {
                            seen.append(context.getBean(StoreProperties.class).toString());
                        }
                    });
                }
            }
        } finally {
            root.setLevel(Level.OFF);
            root.detachAppender(log);
        }
        log.list.forEach(event -> seen.append(event.getFormattedMessage())
                .append(ThrowableProxyUtil.asString(event.getThrowableProxy())));
        assertThat(seen.toString())
                .contains("is stored in PostgreSQL at", "does not exist", "password=***")
                .doesNotContain("hunter2");
    }
}

package dev.eces.spring.store;

import static dev.eces.spring.Fixtures.soon;
import static dev.eces.store.testing.TestDatabase.Kind.POSTGRES;
import static dev.eces.store.testing.TestDatabase.Kind.SQLITE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.eces.core.Controller;
import dev.eces.spring.store.bank.Bank;
import dev.eces.spring.store.bank.Bank.Account;
import dev.eces.store.testing.OnDatabases;
import dev.eces.store.testing.TestDatabase;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.postgresql.ds.PGSimpleDataSource;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;

/** What needs a process: signals, the working directory, and a class path that truly lacks the optional libraries. */
class OwnJvmTest {
    private static final String BARE = "(spring-(boot|boot-autoconfigure|core|jcl|beans|context|aop|expression)"
            + "|commons-logging|slf4j-api|logback-\\w+|postgresql|sqlite-jdbc|jackson-(core|annotations))-\\d.*";

    @TempDir
    Path folder;

    @EnableAutoConfiguration
    static class Application {
        @Bean
        @ConditionalOnProperty("database")
        DataSource dataSource(@Value("${database}") String url) {
            PGSimpleDataSource source = new PGSimpleDataSource();
            source.setUrl(url);
            return source;
        }

        public static void main(String[] args) {
            try (ConfigurableApplicationContext context =
                    SpringApplication.run(new Class<?>[] {Application.class, Bank.class}, args)) {
                Controller controller = context.getBean(Controller.class);
                controller.getMapper(Account.class).attachComponent(controller.createEntity(), new Account(7));
                System.out.println("balances " + Bank.balances(controller));
            }
        }
    }

    private Process start(boolean withStore, String... arguments) throws Exception {
        String classPath = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry -> entry.contains("eces-store")
                        ? withStore
                        : entry.contains("eces-") || new File(entry).getName().matches(BARE))
                .collect(Collectors.joining(File.pathSeparator));
        Path logging = Files.writeString(folder.resolve("logback.xml"), """
                <configuration>
                  <include resource="org/springframework/boot/logging/logback/defaults.xml"/>
                  <include resource="org/springframework/boot/logging/logback/console-appender.xml"/>
                  <root level="INFO"><appender-ref ref="CONSOLE"/></root>
                </configuration>
                """);
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                classPath,
                Application.class.getName(),
                "--spring.config.name=none",
                "--logging.config=" + logging));
        command.addAll(List.of(arguments));
        return new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("output.log").toFile())
                .start();
    }

    private String run(boolean withStore, String... arguments) throws Exception {
        Path log = folder.resolve("output.log");
        Process process = start(withStore, arguments);
        try {
            assertThat(process.waitFor(3, TimeUnit.MINUTES)).as("the JVM ended").isTrue();
            assertThat(process.exitValue()).as(Files.readString(log)).isZero();
            return Files.readString(log);
        } finally {
            process.destroyForcibly();
        }
    }

    @Test
    void startsWithoutTheStore() throws Exception {
        assertThat(run(false)).contains("balances [7]");
        assertThat(folder.resolve("eces.db")).doesNotExist();
    }

    @Test
    void storeNeedsNoSettingNorActuatorMicrometerOrSpringJdbc() throws Exception {
        run(true);
        assertThat(run(true)).contains("balances [7, 7]");
        assertThat(folder.resolve("eces.db")).exists();
    }

    @OnDatabases(SQLITE)
    void standbyEndsWhenItIsToldTo(TestDatabase database) {
        Stores.bankOn(database).run(owner -> {
            Process standby = start(true, "--eces.store.url=" + database.url(), "--eces.store.wait-for-owner=365d");
            try {
                soon().atMost(3, TimeUnit.MINUTES).until(() -> Files.readString(folder.resolve("output.log"))
                        .contains("Waiting for it"));
                standby.destroy();
                assertThat(standby.waitFor(1, TimeUnit.MINUTES))
                        .as("the JVM ended")
                        .isTrue();
            } finally {
                standby.destroyForcibly();
            }
        });
    }

    @OnDatabases(POSTGRES)
    void dataSourceNeedsNoSpringJdbcOrHikari(TestDatabase database) throws Exception {
        run(true, "--database=" + database.url());
        assertThat(Stores.rows(database)).hasSize(1);
    }
}

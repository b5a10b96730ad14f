package dev.eces.spring.store;

import static dev.eces.store.testing.TestDatabase.Kind.POSTGRES;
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

/** In a JVM of its own, since a filtering class loader hides a class from conditions but not from the code that links to it. */
class MissingLibrariesTest {
    private static final String BARE = "(spring-(boot|boot-autoconfigure|core|jcl|beans|context|aop|expression)"
            + "|commons-logging|slf4j-api|postgresql|sqlite-jdbc|jackson-(core|annotations))-\\d.*";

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

    private String run(boolean withStore, String... arguments) throws Exception {
        String classPath = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry -> entry.contains("eces-store")
                        ? withStore
                        : entry.contains("eces-") || new File(entry).getName().matches(BARE))
                .collect(Collectors.joining(File.pathSeparator));
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                classPath,
                Application.class.getName(),
                "--spring.config.name=none"));
        command.addAll(List.of(arguments));
        Path log = folder.resolve("output.log");
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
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

    @OnDatabases(POSTGRES)
    void dataSourceNeedsNoSpringJdbcOrHikari(TestDatabase database) throws Exception {
        run(true, "--database=" + database.url());
        assertThat(Stores.rows(database)).hasSize(1);
    }
}

package dev.eces.spring.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.eces.spring.internal.TestContexts;
import dev.eces.spring.internal.WiringException;
import dev.eces.store.Store;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.StringJoiner;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.NoUniqueBeanDefinitionException;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.config.NamedBeanHolder;
import org.springframework.util.FileSystemUtils;
import org.springframework.util.StringUtils;

/** Decides where the world is kept. It never falls back: a world that starts empty in the wrong place looks lost. */
final class DatabaseChoice {
    static final String SET_A_URL =
            "Set eces.store.url to a SQLite file, such as jdbc:sqlite:eces.db, or to PostgreSQL,"
                    + " such as jdbc:postgresql://localhost/app.";

    private final ConfigurableListableBeanFactory beanFactory;
    private final StoreProperties properties;
    private final Path defaultFile;

    DatabaseChoice(ConfigurableListableBeanFactory beanFactory, StoreProperties properties, Path defaultFile) {
        this.beanFactory = beanFactory;
        this.properties = properties;
        this.defaultFile = defaultFile.toAbsolutePath();
    }

    /** Chooses for a bean, which a chosen {@code DataSource} then outlives. */
    Destination chooseFor(String beanName) {
        String url = properties.url();
        if (url != null && !url.isBlank()) {
            return Destination.of(withCredentials(url.strip()));
        }
        if (TestContexts.includes(beanFactory)) {
            return temporaryFile();
        }
        if (!hasDataSource()) {
            return Destination.of(urlOf(defaultFile));
        }
        NamedBeanHolder<DataSource> bean = dataSource();
        beanFactory.registerDependentBean(bean.getBeanName(), beanName);
        OwnConnections connections = OwnConnections.beside(bean.getBeanName(), bean.getBeanInstance());
        try {
            connections.requirePostgres();
            requireNotPassedOver(bean.getBeanName());
        } catch (RuntimeException stop) {
            connections.close();
            throw stop;
        }
        return new Destination(Store.builder(connections.source()), connections);
    }

    /** Chooses as {@link #chooseFor} does, but stops before a SQLite file would be made. */
    Destination choosePostgresFor(String beanName) {
        String url = properties.url();
        boolean postgres = StringUtils.hasText(url)
                ? url.strip().startsWith("jdbc:postgresql:")
                : !TestContexts.includes(beanFactory) && hasDataSource();
        if (!postgres) {
            throw new WiringException(
                    "A cluster needs the store on PostgreSQL, so that every node can reach every world.",
                    "Set eces.store.url to PostgreSQL, such as jdbc:postgresql://localhost/app. To run as one process,"
                            + " as in a test, leave eces.cluster.seeds empty.");
        }
        return chooseFor(beanName);
    }

    private boolean hasDataSource() {
        return BeanFactoryUtils.beanNamesForTypeIncludingAncestors(beanFactory, DataSource.class).length > 0;
    }

    // They go first, so that the URL's own win, as in the driver. The store takes passwords out before any driver sees
    // it.
    private String withCredentials(String url) {
        if (!url.startsWith("jdbc:postgresql:")) {
            return url;
        }
        String[] parts = url.split("\\?", 2);
        StringJoiner parameters = new StringJoiner("&", "?", "").setEmptyValue("");
        add(parameters, "user", properties.username());
        add(parameters, "password", properties.password());
        if (parts.length == 2) {
            parameters.add(parts[1]);
        }
        return parts[0] + parameters;
    }

    private static void add(StringJoiner parameters, String name, @Nullable String value) {
        if (StringUtils.hasLength(value)) {
            parameters.add(name + "=" + URLEncoder.encode(value, UTF_8));
        }
    }

    private static Destination temporaryFile() {
        try {
            Path folder = Files.createTempDirectory("eces-test-");
            return new Destination(
                    Store.builder(urlOf(folder.resolve("eces.db"))), () -> FileSystemUtils.deleteRecursively(folder));
        } catch (IOException failure) {
            throw new UncheckedIOException("Cannot make a temporary folder for the store of a test", failure);
        }
    }

    private NamedBeanHolder<DataSource> dataSource() {
        try {
            return beanFactory.resolveNamedBean(DataSource.class);
        } catch (NoUniqueBeanDefinitionException several) {
            throw new WiringException(
                    "The store cannot choose among the DataSource beans " + several.getBeanNamesFound() + ".",
                    "Mark the PostgreSQL one that should hold the world as @Primary, or name a database. " + SET_A_URL);
        }
    }

    private void requireNotPassedOver(String dataSource) {
        String choices = "To go on with the file, set eces.store.url=" + urlOf(defaultFile)
                + ". To use PostgreSQL, copy" + " the world there if you need it, and then move the file away.";
        try {
            if (Files.exists(defaultFile) && fileHoldsTheWorld()) {
                throw new WiringException(
                        "The world '%s' is in the SQLite file %s, which the store would pass over for the DataSource '%s'."
                                .formatted(properties.world(), defaultFile, dataSource),
                        choices);
            }
        } catch (SQLException unreadable) {
            throw new WiringException(
                    "The store would pass over %s for the DataSource '%s', and cannot tell whether that file holds the world: %s"
                            .formatted(defaultFile, dataSource, unreadable.getMessage()),
                    choices,
                    unreadable);
        }
    }

    private boolean fileHoldsTheWorld() throws SQLException {
        try (Connection file = DriverManager.getConnection(urlOf(defaultFile))) {
            return finds(file, "SELECT 1 FROM sqlite_master WHERE name = ?", "eces_world")
                    && finds(file, "SELECT 1 FROM eces_world WHERE name = ?", properties.world());
        }
    }

    private static boolean finds(Connection connection, String query, String name) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(query)) {
            statement.setString(1, name);
            try (ResultSet rows = statement.executeQuery()) {
                return rows.next();
            }
        }
    }

    private static String urlOf(Path file) {
        return "jdbc:sqlite:" + file;
    }
}

package dev.eces.store.internal.database;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Properties;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** Where connections come from. Making one opens nothing. */
public final class Source {
    static final String SUPPORTED = "Use a SQLite file, such as jdbc:sqlite:eces.db, or PostgreSQL, such as"
            + " jdbc:postgresql://localhost/app.";

    private static final Pattern SCHEME = Pattern.compile("jdbc:\\w+:");

    private final Connector connector;
    private final String label;
    private final Passwords passwords;

    private Source(Connector connector, String label, List<String> passwords) {
        this.connector = connector;
        this.passwords = new Passwords(passwords);
        this.label = label;
    }

    /** See {@link #of(String, String, String)}. */
    public static Source of(String jdbcUrl) {
        return of(jdbcUrl, null, null);
    }

    /**
     * Connects through the driver for a URL. A user or a password in the URL wins, as it does in the driver.
     *
     * @throws UnusableDatabaseException if the URL is of another database, or its driver is missing
     */
    public static Source of(String jdbcUrl, @Nullable String user, @Nullable String password) {
        if (jdbcUrl.startsWith("jdbc:sqlite:")) {
            requireDriver("org.sqlite.JDBC", "org.xerial:sqlite-jdbc");
            return new Source(() -> DriverManager.getConnection(jdbcUrl), withoutParameters(jdbcUrl), List.of());
        }
        if (jdbcUrl.startsWith("jdbc:postgresql:")) {
            requireDriver("org.postgresql.Driver", "org.postgresql:postgresql");
            return postgres(jdbcUrl, user, password);
        }
        Matcher scheme = SCHEME.matcher(jdbcUrl);
        throw new UnusableDatabaseException("The store cannot use a URL that "
                + (scheme.lookingAt() ? "starts with " + scheme.group() : "is no JDBC URL") + ". " + SUPPORTED);
    }

    /** Borrows up to three connections, and gives each back with the settings that it came with. */
    public static Source of(DataSource dataSource) {
        Objects.requireNonNull(dataSource, "dataSource");
        return new Source(dataSource::getConnection, "the DataSource", List.of());
    }

    private static Source postgres(String jdbcUrl, @Nullable String user, @Nullable String password) {
        String address = withoutParameters(jdbcUrl);
        if (address.contains("@")) {
            throw new UnusableDatabaseException("PostgreSQL's driver takes no user or password before the host. Write"
                    + " jdbc:postgresql://host/database?user=NAME&password=SECRET, or set them apart from the URL.");
        }
        Properties properties = new Properties();
        properties.setProperty("ApplicationName", "eces-store");
        properties.setProperty("connectTimeout", "10");
        properties.setProperty("socketTimeout", "10");
        properties.setProperty("tcpKeepAlive", "true");
        List<String> passwords = new ArrayList<>();
        if (user != null) {
            properties.setProperty("user", user);
        }
        if (password != null) {
            properties.setProperty("password", password);
            passwords.add(password);
        }
        // The driver logs URLs, so the one that it gets has no password.
        StringJoiner rest = new StringJoiner("&", "?", "").setEmptyValue("");
        String parameters = jdbcUrl.substring(Math.min(address.length() + 1, jdbcUrl.length()));
        for (String parameter : parameters.split("&", -1)) {
            String[] pair = parameter.split("=", 2);
            if (pair.length == 2 && pair[0].toLowerCase(Locale.ROOT).endsWith("password")) {
                String secret = decode(pair[1]);
                properties.setProperty(pair[0], secret);
                passwords.add(secret);
            } else if (!parameter.isEmpty()) {
                rest.add(parameter);
            }
        }
        String url = address + rest;
        if (address.toLowerCase(Locale.ROOT).contains("password=")) {
            throw new UnusableDatabaseException("The parameters of a PostgreSQL URL follow a question mark. Write"
                    + " jdbc:postgresql://host/database?user=NAME&password=SECRET.");
        }
        return new Source(() -> DriverManager.getConnection(url, properties), address, passwords);
    }

    private static String decode(String password) {
        try {
            return URLDecoder.decode(password, StandardCharsets.UTF_8);
        } catch (IllegalArgumentException quotesThePassword) {
            throw new UnusableDatabaseException(
                    "The password in the URL is not URL-encoded. Write % as %25, or set the password apart from the URL.");
        }
    }

    private static void requireDriver(String className, String artifact) {
        try {
            Class.forName(className);
        } catch (ClassNotFoundException e) {
            throw new UnusableDatabaseException(
                    "The JDBC driver " + className + " is not on the class path. Add the dependency " + artifact + ".");
        }
    }

    static String withoutParameters(String url) {
        int start = url.indexOf('?');
        return start < 0 ? url : url.substring(0, start);
    }

    Connection connect() throws SQLException {
        try {
            return connector.connect();
        } catch (RuntimeException e) {
            // A pool that starts on first use reports a database that is down in this way.
            throw new SQLException(e.toString(), e);
        }
    }

    Passwords passwords() {
        return passwords;
    }

    /** Has no password. */
    @Override
    public String toString() {
        return label;
    }

    private interface Connector {
        Connection connect() throws SQLException;
    }
}

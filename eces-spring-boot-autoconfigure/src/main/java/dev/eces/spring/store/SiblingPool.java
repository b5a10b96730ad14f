package dev.eces.spring.store;

import com.zaxxer.hikari.HikariDataSource;
import com.zaxxer.hikari.util.Credentials;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** A small pool for the store alone, which connects as the application's does: same driver settings, schema and login. */
final class SiblingPool extends HikariDataSource {
    /** A store that closes in an outage waits this long for an attempt to connect. */
    private static final long LONGEST_WAIT_MILLIS = 10_000;

    private final HikariDataSource original;

    private SiblingPool(HikariDataSource original) {
        this.original = original;
        original.copyStateTo(this);
        setPoolName("eces-store");
        setMaximumPoolSize(OwnConnections.NEEDED);
        setMinimumIdle(0);
        setConnectionTimeout(Math.min(getConnectionTimeout(), LONGEST_WAIT_MILLIS));
        setReadOnly(false);
        // Without it, the pool sets a connection's schema in a transaction, which it may later roll back.
        setAutoCommit(true);
        // The store keeps its connections for as long as it is open.
        setLeakDetectionThreshold(0);
        setRegisterMbeans(false);
        setMetricRegistry(null);
        setMetricsTrackerFactory(null);
        setHealthCheckRegistry(null);
    }

    static @Nullable OwnConnections ifHikari(String beanName, DataSource source) {
        HikariDataSource original = OwnConnections.unwrap(source, HikariDataSource.class);
        if (original == null) {
            return null;
        }
        SiblingPool pool = new SiblingPool(original);
        return new OwnConnections(beanName, pool, pool::close);
    }

    // Asked for each new connection, so a password that is rotated in the application's pool reaches this one.
    @Override
    public Credentials getCredentials() {
        return original.getCredentials();
    }

    @Override
    public String getUsername() {
        return original.getUsername();
    }

    @Override
    public String getPassword() {
        return original.getPassword();
    }
}

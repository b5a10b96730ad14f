package dev.eces.spring.store;

import dev.eces.spring.internal.WiringException;
import java.lang.reflect.Method;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.regex.Pattern;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.jdbc.datasource.DelegatingDataSource;
import org.springframework.jdbc.datasource.LazyConnectionDataSourceProxy;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;
import org.springframework.jdbc.datasource.TransactionAwareDataSourceProxy;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/**
 * The store's way to the database of the application's {@code DataSource}. A caller may wait for the store while it is
 * in a transaction, so the store must neither get that caller's connection nor wait for it to come back to a pool.
 */
record OwnConnections(String beanName, DataSource source, Runnable release) implements AutoCloseable {
    static final int NEEDED = 3;

    /** Of DBCP 2, of Tomcat, and of c3p0 and Oracle's UCP. */
    private static final List<String> SIZE_GETTERS = List.of("getMaxTotal", "getMaxActive", "getMaxPoolSize");

    private static final Pattern PASSWORD = Pattern.compile("(?i)(password=)[^&\\s]*|(//[^/:@\\s]*:)[^\\s?]*(?=@)");

    static OwnConnections beside(String beanName, DataSource bean) {
        DataSource bare = isPresent("org.springframework.jdbc.datasource.DelegatingDataSource")
                ? SpringProxies.strip(beanName, bean)
                : bean;
        OwnConnections sibling =
                isPresent("com.zaxxer.hikari.HikariDataSource") ? SiblingPool.ifHikari(beanName, bare) : null;
        return sibling != null ? sibling : new OwnConnections(beanName, bare, () -> {});
    }

    void requirePostgres() {
        String product = product();
        if (!product.equals("PostgreSQL")) {
            throw new WiringException(
                    "The application's DataSource '%s' is %s. Without eces.store.url, the store uses a DataSource only if it is PostgreSQL."
                            .formatted(beanName, product),
                    DatabaseChoice.SET_A_URL);
        }
        int size = sharedPoolSize();
        if (size > 0 && size <= NEEDED) {
            throw new WiringException(
                    "The pool of the DataSource '%s' has a limit of %d, and the store takes up to %d connections for itself."
                            .formatted(beanName, size, NEEDED),
                    "Raise the limit by " + NEEDED + ", or set eces.store.url, so that the store connects by itself.");
        }
    }

    // The cause is left out, since a driver or a pool may quote the URL in it.
    private String product() {
        try (Connection connection = source.getConnection()) {
            return connection.getMetaData().getDatabaseProductName();
        } catch (SQLException | RuntimeException failure) {
            Throwable root = NestedExceptionUtils.getMostSpecificCause(failure);
            String reason = failure.getMessage() + (root.equals(failure) ? "" : " (" + root + ")");
            throw new WiringException(
                    "The store cannot connect through the DataSource '%s': %s"
                            .formatted(beanName, PASSWORD.matcher(reason).replaceAll("$1$2***")),
                    "Check that the database runs, and the URL, user and password of the DataSource. To keep the world"
                            + " elsewhere, set eces.store.url.");
        }
    }

    private int sharedPoolSize() {
        for (String name : SIZE_GETTERS) {
            Method getter = ClassUtils.getMethodIfAvailable(source.getClass(), name);
            if (getter != null
                    && getter.trySetAccessible()
                    && ReflectionUtils.invokeMethod(getter, source) instanceof Integer size) {
                return size;
            }
        }
        return 0;
    }

    @Override
    public void close() {
        release.run();
    }

    static <T> @Nullable T unwrap(DataSource source, Class<T> type) {
        if (type.isInstance(source)) {
            return type.cast(source);
        }
        try {
            return source.isWrapperFor(type) ? source.unwrap(type) : null;
        } catch (SQLException | RuntimeException cannotTell) {
            return null;
        }
    }

    private static boolean isPresent(String className) {
        return ClassUtils.isPresent(className, OwnConnections.class.getClassLoader());
    }

    /** Apart, so that it is loaded only with spring-jdbc. */
    private static final class SpringProxies {
        static DataSource strip(String beanName, DataSource source) {
            for (Class<? extends DelegatingDataSource> type :
                    List.of(TransactionAwareDataSourceProxy.class, LazyConnectionDataSourceProxy.class)) {
                DelegatingDataSource proxy = unwrap(source, type);
                DataSource target = proxy == null ? null : proxy.getTargetDataSource();
                if (target != null) {
                    return strip(beanName, target);
                }
            }
            if (unwrap(source, SingleConnectionDataSource.class) != null) {
                throw new WiringException(
                        "The DataSource '" + beanName + "' has a single connection, and the store needs its own.",
                        DatabaseChoice.SET_A_URL);
            }
            return source;
        }
    }
}

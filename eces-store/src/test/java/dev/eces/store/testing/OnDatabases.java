package dev.eces.store.testing;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.TestTemplate;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Runs a test once on each database; on PostgreSQL only under the profile {@code postgres}. The test and its
 * {@code @BeforeEach} methods may take a {@link TestDatabase}, which is fresh for each run.
 */
@Target(ElementType.METHOD)
@Retention(RetentionPolicy.RUNTIME)
@TestTemplate
@ExtendWith(DatabaseRuns.class)
public @interface OnDatabases {
    TestDatabase.Kind[] value() default {TestDatabase.Kind.SQLITE, TestDatabase.Kind.POSTGRES};

    /** Puts it on a disk that the test can fill. The test is skipped where none can be mounted. */
    boolean smallDisk() default false;
}

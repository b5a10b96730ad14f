package dev.eces.store.testing;

import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.Extension;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;
import org.junit.jupiter.api.extension.TestTemplateInvocationContext;
import org.junit.jupiter.api.extension.TestTemplateInvocationContextProvider;

/** Carries out {@link OnDatabases}. */
final class DatabaseRuns implements TestTemplateInvocationContextProvider {
    static {
        // The default of ten seconds is too little for a machine that stalls.
        Awaitility.setDefaultTimeout(Duration.ofMinutes(1));
    }

    @Override
    public boolean supportsTestTemplate(ExtensionContext context) {
        return true;
    }

    @Override
    public boolean mayReturnZeroTestTemplateInvocationContexts(ExtensionContext context) {
        return true;
    }

    @Override
    public Stream<TestTemplateInvocationContext> provideTestTemplateInvocationContexts(ExtensionContext context) {
        OnDatabases on = context.getRequiredTestMethod().getAnnotation(OnDatabases.class);
        return Stream.of(on.value()).filter(TestDatabase.Kind::isEnabled).map(kind -> new Run(kind, on.smallDisk()));
    }

    private static final class Run implements TestTemplateInvocationContext, ParameterResolver, AfterEachCallback {
        private final TestDatabase.Kind kind;
        private final boolean smallDisk;
        private TestDatabase database;

        Run(TestDatabase.Kind kind, boolean smallDisk) {
            this.kind = kind;
            this.smallDisk = smallDisk;
        }

        @Override
        public String getDisplayName(int index) {
            return kind.name();
        }

        @Override
        public List<Extension> getAdditionalExtensions() {
            return List.of(this);
        }

        @Override
        public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
            return parameter.getParameter().getType() == TestDatabase.class;
        }

        @Override
        public Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
            if (database == null) {
                database = smallDisk ? TestDatabase.onSmallDisk(kind) : TestDatabase.create(kind);
            }
            return database;
        }

        @Override
        public void afterEach(ExtensionContext context) {
            if (database != null) {
                database.close();
            }
        }
    }
}

package dev.eces.spring.store;

import dev.eces.spring.internal.ValueHints;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.aot.hint.RuntimeHints;

/** Registers what the store reaches by name or reflection. */
final class StoreHints {
    private final RuntimeHints hints;

    StoreHints(RuntimeHints hints) {
        this.hints = hints;
    }

    void register(List<Class<?>> storedClasses, @Nullable ClassLoader loader) {
        hints.resources().registerPattern("dev/eces/store/schema/sqlite/*");
        hints.resources().registerPattern("dev/eces/store/schema/postgresql/*");
        hints.reflection().registerTypeIfPresent(loader, "org.sqlite.JDBC");
        hints.reflection().registerTypeIfPresent(loader, "org.postgresql.Driver");
        storedClasses.forEach(new ValueHints(hints.reflection())::visit);
    }
}

package dev.eces.spring.store;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;

/** The application's stored classes. By name, since generated code cannot name a class that is not public. */
final class StoredClasses {
    private final List<String> names;

    StoredClasses(String[] names) {
        this.names = List.of(names);
    }

    Class<?>[] load(@Nullable ClassLoader loader) {
        return names.stream()
                .map(name -> ClassUtils.resolveClassName(name, loader))
                .toArray(Class<?>[]::new);
    }
}

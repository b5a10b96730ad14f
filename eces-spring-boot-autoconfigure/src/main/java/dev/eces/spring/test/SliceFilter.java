package dev.eces.spring.test;

import dev.eces.core.Mapper;
import dev.eces.spring.worlds.PerWorld;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.TypeExcludeFilter;
import org.springframework.core.type.classreading.MetadataReader;
import org.springframework.core.type.classreading.MetadataReaderFactory;
import org.springframework.core.type.filter.AssignableTypeFilter;

/** Excludes from the component scan all but mappers, the given kinds of system, and other per-world beans. */
final class SliceFilter extends TypeExcludeFilter {
    private final Set<Class<?>> systems;
    private final List<AssignableTypeFilter> included;

    SliceFilter(Set<Class<?>> systems) {
        this.systems = systems;
        this.included = Stream.concat(Stream.of(Mapper.class), systems.stream())
                .map(AssignableTypeFilter::new)
                .toList();
    }

    @Override
    public boolean match(MetadataReader reader, MetadataReaderFactory readers) throws IOException {
        for (AssignableTypeFilter filter : included) {
            if (filter.match(reader, readers)) {
                return false;
            }
        }
        return !isPerWorld(reader) || isSystem(reader, readers);
    }

    private static boolean isPerWorld(MetadataReader reader) {
        return reader.getAnnotationMetadata().isAnnotated(PerWorld.class.getName());
    }

    private static boolean isSystem(MetadataReader reader, MetadataReaderFactory readers) throws IOException {
        for (Class<?> base : SliceCustomizer.ALL_SYSTEMS) {
            if (new AssignableTypeFilter(base).match(reader, readers)) {
                return true;
            }
        }
        return false;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof SliceFilter filter && systems.equals(filter.systems);
    }

    @Override
    public int hashCode() {
        return systems.hashCode();
    }
}

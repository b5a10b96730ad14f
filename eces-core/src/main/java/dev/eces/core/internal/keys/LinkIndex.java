package dev.eces.core.internal.keys;

import dev.eces.core.Component;
import dev.eces.core.Entity;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** The index of a link: its share of the world's {@link Links}. */
final class LinkIndex extends FieldIndex {
    private final Links links;

    LinkIndex(IndexedField field, Links links) {
        super(field);
        this.links = links;
    }

    @Override
    public @Nullable Object holdersOf(Object value) {
        return value instanceof Entity target ? links.holdersOf(target, field) : null;
    }

    @Override
    @Nullable
    Object glance(Object value) {
        return value instanceof Entity target ? links.glance(target, field) : null;
    }

    @Override
    void add(Object target, Component component) {
        links.add(target, field, component);
    }

    @Override
    public void remove(Component component) {
        Object content = field.read(component);
        if (content != null && !field.isCollection()) {
            links.remove(content, field, component);
        } else if (content != null) {
            ((Collection<?>) content).forEach(target -> links.remove(target, field, component));
        }
    }

    @Override
    public long pairs() {
        return links.pairs(field);
    }
}

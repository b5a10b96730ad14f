package dev.eces.store.internal.values;

import dev.eces.core.Component;
import dev.eces.core.Controller;
import dev.eces.core.Entity;
import dev.eces.store.internal.text.Origin;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Stands where a store would: it has some entities, and takes fields whose names start with "indexed" as such. */
public final class Values {
    public static final List<Entity> ENTITIES =
            Stream.generate(new Controller()::createEntity).limit(5).toList();

    private Values() {}

    public static StoredTypes types(Class<?>... classes) {
        return StoredTypes.of(List.of(classes), field -> field.getName().startsWith("indexed"));
    }

    static StoredType typeOf(Class<?> type) {
        return Objects.requireNonNull(types(type).forClass(type));
    }

    public static String encode(Component component) {
        return typeOf(component.getClass()).encode(component, Entity::getId);
    }

    public static <C extends Component> C decode(Class<C> type, String json) {
        Origin origin = new Origin("main", 7, typeOf(type).name());
        return type.cast(types(type).decode(origin, json, Values::entity));
    }

    @SuppressWarnings("unchecked")
    static <C extends Component> C copy(C component) {
        typeOf(component.getClass()).verify(component);
        return (C) decode(component.getClass(), encode(component));
    }

    /** Lets a test write JSON with apostrophes. */
    static String json(String text) {
        return text.replace('\'', '"');
    }

    private static Entity entity(long id) {
        return ENTITIES.stream()
                .filter(entity -> entity.getId() == id)
                .findAny()
                .orElseThrow();
    }
}

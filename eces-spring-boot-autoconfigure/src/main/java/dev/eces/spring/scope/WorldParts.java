package dev.eces.spring.scope;

import dev.eces.core.Controller;
import dev.eces.core.Index;
import dev.eces.core.LocalMapper;
import dev.eces.core.Mapper;
import dev.eces.core.RootSystem;
import dev.eces.core.engine.Engine;
import dev.eces.core.engine.EntitySystem;
import dev.eces.core.engine.TickLoop;
import java.util.stream.Stream;

/** The types whose instances belong to one world. */
final class WorldParts {
    private static final String STORE = "dev.eces.store.Store";

    private WorldParts() {}

    static boolean isMadeByTheLibrary(Class<?> type) {
        return isAny(type, Controller.class, Engine.class, TickLoop.class)
                || type.getName().equals(STORE);
    }

    static boolean belongsToAWorld(Class<?> type) {
        return isMadeByTheLibrary(type) || isSystem(type) || isAny(type, Mapper.class, LocalMapper.class, Index.class);
    }

    static boolean isSystem(Class<?> type) {
        return isAny(type, RootSystem.class, EntitySystem.class);
    }

    private static boolean isAny(Class<?> type, Class<?>... bases) {
        return Stream.of(bases).anyMatch(base -> base.isAssignableFrom(type));
    }
}

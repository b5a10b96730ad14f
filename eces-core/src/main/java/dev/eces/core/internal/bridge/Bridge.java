package dev.eces.core.internal.bridge;

import dev.eces.core.Controller;
import dev.eces.core.ImmutableArray;
import dev.eces.core.internal.storage.Rows;
import dev.eces.core.spi.ControllerAccess;
import java.lang.reflect.Constructor;

/** The model's side door. The model implements it in a class that is not public, so that users never meet it. */
public interface Bridge {
    Bridge CORE = load();

    private static Bridge load() {
        try {
            Constructor<?> constructor =
                    Class.forName("dev.eces.core.CoreBridge").getDeclaredConstructor();
            constructor.setAccessible(true);
            return (Bridge) constructor.newInstance();
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("eces-core is incomplete", e);
        }
    }

    ControllerAccess access(Controller controller);

    /** Throws if the controller already has an engine. */
    EngineBridge attachEngine(Controller controller);

    ComponentLookup lookup(Class<?> type);

    <T> ImmutableArray<T> readOnly(Rows<T> rows);
}

package dev.eces.spring.systems;

import dev.eces.core.Controller;
import dev.eces.core.RootSystem;
import dev.eces.core.engine.EntitySystem;
import java.lang.reflect.Field;
import java.util.Objects;
import org.springframework.util.ReflectionUtils;

/** Tells a real system from what only has its class. Mocks and class proxies are made without a constructor. */
final class Instances {
    static final Field CONTROLLER_FIELD = field(RootSystem.class, "controller");
    static final Field ENGINE_FIELD = field(EntitySystem.class, "engine");

    private Instances() {}

    /** Returns whether a system's constructor ran, or that of the system that it is a copy of. */
    static boolean isConstructed(Object system) {
        return ReflectionUtils.getField(system instanceof RootSystem ? CONTROLLER_FIELD : ENGINE_FIELD, system) != null;
    }

    /** Returns the object that has a bean's state: the constructed one, or a copy that took its place, such as a spy. */
    static Object behind(Object exposed, Object constructed) {
        Object innermost = ProxyBinding.unwrap(exposed);
        return constructed.getClass().isInstance(innermost) && isConstructed(innermost) ? innermost : constructed;
    }

    static Controller controllerOf(RootSystem system) {
        return (Controller) Objects.requireNonNull(ReflectionUtils.getField(CONTROLLER_FIELD, system));
    }

    private static Field field(Class<?> type, String name) {
        Field field = Objects.requireNonNull(ReflectionUtils.findField(type, name));
        ReflectionUtils.makeAccessible(field);
        return field;
    }
}

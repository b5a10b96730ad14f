package dev.eces.spring.systems;

import dev.eces.core.spi.ControllerAccess;
import dev.eces.core.spi.WorldObserver;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** Lets children observe their parent's world until they close. A controller keeps its own observers for life. */
final class ChildObservers {
    private final List<WorldObserver> observers = new CopyOnWriteArrayList<>();
    private final AtomicBoolean relaying = new AtomicBoolean();
    private final ControllerAccess world;

    ChildObservers(ControllerAccess world) {
        this.world = world;
    }

    /** Returns what takes the observer out again. */
    Runnable add(WorldObserver observer) {
        observers.add(observer);
        if (!relaying.getAndSet(true)) {
            world.observe((WorldObserver) Proxy.newProxyInstance(
                    WorldObserver.class.getClassLoader(), new Class<?>[] {WorldObserver.class}, this::relay));
        }
        return () -> observers.remove(observer);
    }

    private @Nullable Object relay(Object proxy, Method method, @Nullable Object @Nullable [] arguments)
            throws ReflectiveOperationException {
        if (method.getDeclaringClass() == Object.class) {
            return method.invoke(this, arguments);
        }
        for (WorldObserver observer : observers) {
            method.invoke(observer, arguments);
        }
        return null;
    }
}

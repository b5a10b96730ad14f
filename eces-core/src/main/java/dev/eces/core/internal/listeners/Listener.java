package dev.eces.core.internal.listeners;

import dev.eces.core.Component;
import dev.eces.core.ComponentStatus;
import dev.eces.core.annotations.ComponentStateIs;
import dev.eces.core.annotations.HasComponent;
import dev.eces.core.annotations.HasNotComponent;
import dev.eces.core.internal.dispatch.Failures;
import dev.eces.core.internal.model.ComponentType;
import dev.eces.core.internal.model.Labels;
import dev.eces.core.internal.reflection.Handles;
import dev.eces.core.internal.reflection.Names;
import dev.eces.core.spi.ListenerInfo;
import dev.eces.core.spi.SystemBinding;
import java.lang.invoke.MethodHandle;
import java.lang.reflect.Method;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One listener method of one system. */
public final class Listener implements ListenerInfo {
    public final Object system;

    /** What a pending call knows the listener by, from one run to the next. */
    final String name;

    public final boolean async;
    public final boolean atomic;
    public final ComponentType[] required;
    public final ComponentType[] forbidden;

    /** Neither async, atomic nor filtered. */
    public final boolean plain;

    private final Method method;
    private final Class<? extends Component> componentType;
    private final ComponentStateIs settings;

    /** Null once the system is removed, which also stops the calls that are already queued. */
    private volatile @Nullable MethodHandle handle;

    private volatile boolean failedLast;

    /**
     * @param method what runs when the listener is called
     * @param filtered the declaration that has the filters: that method, or one that it overrides
     */
    Listener(
            Object system,
            Method method,
            ComponentStateIs settings,
            Method filtered,
            Class<? extends Component> componentType) {
        this.system = system;
        this.method = method;
        this.name = system.getClass().getName() + "." + method.getName() + "(" + componentType.getName() + ")";
        this.componentType = componentType;
        this.settings = settings;
        this.async = settings.async();
        this.atomic = settings.atomic();
        this.required = Arrays.stream(filtered.getAnnotationsByType(HasComponent.class))
                .map(filter -> ComponentType.of(filter.component()))
                .toArray(ComponentType[]::new);
        this.forbidden = Arrays.stream(filtered.getAnnotationsByType(HasNotComponent.class))
                .map(filter -> ComponentType.of(filter.component()))
                .toArray(ComponentType[]::new);
        this.plain = !async && !atomic && required.length == 0 && forbidden.length == 0;
        route(new SystemBinding.Call(system, method));
    }

    void route(SystemBinding.Call call) {
        try {
            handle = Handles.bind(call.receiver(), call.method(), Component.class);
        } catch (IllegalAccessException e) {
            throw ListenerScanner.invalid(method, "its module hides it. Open its package to dev.eces.core.");
        }
    }

    public void stop() {
        handle = null;
    }

    public boolean isStopped() {
        return handle == null;
    }

    /** Writes only a change, since all threads that call the listener share this memory. */
    public void noteOutcome(boolean failed) {
        if (failedLast != failed) {
            failedLast = failed;
        }
    }

    public boolean failedLast() {
        return failedLast;
    }

    boolean hears(Class<?> type, ComponentStatus event) {
        return componentType.isAssignableFrom(type)
                && (settings.State() == event || settings.State() == ComponentStatus.Any);
    }

    /** Returns false, without a call, if the system has been removed. */
    public boolean invoke(Component component) {
        MethodHandle current = handle;
        if (current == null) {
            return false;
        }
        try {
            current.invokeExact(component);
            return true;
        } catch (Throwable failure) {
            throw Failures.rethrow(failure);
        }
    }

    @Override
    public Class<?> systemType() {
        return system.getClass();
    }

    @Override
    public Method method() {
        return method;
    }

    @Override
    public Class<? extends Component> componentType() {
        return componentType;
    }

    @Override
    public ComponentStateIs settings() {
        return settings;
    }

    @Override
    public String toString() {
        return Labels.typeOf(system) + "." + method.getName() + "(" + Names.of(componentType) + ")";
    }
}

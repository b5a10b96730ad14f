package dev.eces.spring.endpoint;

import dev.eces.core.ComponentStatus;
import dev.eces.core.RootSystem;
import dev.eces.core.annotations.ComponentBelongsTo;
import dev.eces.core.engine.EntitySystem;
import dev.eces.core.spi.ControllerAccess;
import dev.eces.core.spi.ListenerInfo;
import dev.eces.core.spi.SystemInfo;
import dev.eces.spring.endpoint.Activity.Raised;
import dev.eces.spring.endpoint.RecentFailures.Failure;
import dev.eces.spring.endpoint.Replies.Cause;
import dev.eces.spring.endpoint.Replies.ComponentEntry;
import dev.eces.spring.endpoint.Replies.FailureEntry;
import dev.eces.spring.endpoint.Replies.Hearer;
import dev.eces.spring.endpoint.Replies.ListenerEntry;
import dev.eces.spring.endpoint.Replies.StoreEntry;
import dev.eces.spring.endpoint.Replies.Summary;
import dev.eces.spring.endpoint.Replies.SystemEntry;
import dev.eces.spring.endpoint.Replies.Times;
import dev.eces.spring.internal.StoreProbe;
import dev.eces.spring.internal.TypeNames;
import java.lang.reflect.Method;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;

/** Puts together the endpoint's root from counters alone, without a lock and without a look at any entity. */
final class WorldSummary {
    private final ControllerAccess world;
    private final Activity activity;
    private final List<SystemInfo> systems;
    private final List<Raised> raised;
    private final List<Failure> failures;
    private final ComponentTypes components;
    private final TypeNames systemNames = new TypeNames();

    WorldSummary(ControllerAccess world, Activity activity) {
        this.world = world;
        this.activity = activity;
        this.systems = world.systems();
        this.raised = activity.raised();
        this.failures = activity.failures();
        this.components = new ComponentTypes(world);
        systems.forEach(system -> systemNames.add(system.system().getClass()));
        failures.forEach(failure -> systemNames.add(failure.system()));
        for (Raised cause : raised) {
            if (cause.system() != null) {
                systemNames.add(cause.system());
            }
        }
    }

    Summary reply(Disclosure disclosure, StoreProbe.@Nullable Reading store) {
        return new Summary(
                world.entityCount(),
                activity.uptimeMillis(),
                activity.ticks(),
                activity.tickWaits(),
                activity.droppedTicks(),
                world.queuedAsyncCalls(),
                disclosure.showsValues(),
                systems.stream().map(this::systemEntry).toList(),
                components.counts().entrySet().stream()
                        .map(entry -> componentEntry(entry.getKey(), entry.getValue()))
                        .sorted(Comparator.comparing(ComponentEntry::name))
                        .toList(),
                raised.stream()
                        .sorted(Comparator.comparingLong(Raised::count).reversed())
                        .map(this::cause)
                        .toList(),
                failures.stream()
                        .map(failure -> failureEntry(failure, disclosure))
                        .toList(),
                store == null ? null : storeEntry(store, disclosure));
    }

    private FailureEntry failureEntry(Failure failure, Disclosure disclosure) {
        return new FailureEntry(
                Instant.ofEpochMilli(failure.epochMillis()).toString(),
                systemNames.of(failure.system()),
                failure.listener(),
                failure.entity(),
                failure.exception().getName(),
                disclosure.text(TypeNames.simpleName(failure.exception()) + ".message", failure.message()));
    }

    // A database's error may quote a row, and the location names a host or a path.
    private static StoreEntry storeEntry(StoreProbe.Reading store, Disclosure disclosure) {
        return new StoreEntry(
                store.world(),
                store.durability(),
                store.state().name().toLowerCase(Locale.ROOT),
                disclosure.text("Store.location", store.location()),
                disclosure.text("Store.problem", store.problem()),
                store.batches().count(),
                store.batches().nanos() / 1e6,
                store.rows(),
                store.waits().count(),
                store.waits().nanos() / 1e6,
                store.backlog(),
                store.backlogAgeNanos() / 1e6,
                store.errors(),
                store.pendingCalls(),
                store.sweeps().count(),
                store.lastSweepNanos() / 1e6);
    }

    private SystemEntry systemEntry(SystemInfo info) {
        Class<?> type = info.system().getClass();
        Times updates = info.system() instanceof EntitySystem ? activity.updatesOf(type) : null;
        Times sum = updates == null ? Times.NONE : updates;
        List<ListenerEntry> listeners = new ArrayList<>();
        for (ListenerInfo listener : info.listeners()) {
            Times times = activity.callsOf(listener);
            sum = sum.plus(times);
            listeners.add(listenerEntry(listener, times));
        }
        return new SystemEntry(
                systemNames.of(type),
                ClassUtils.getUserClass(type).getName(),
                sum.calls(),
                sum.errors(),
                sum.totalMillis(),
                sum.maxMillis(),
                updates,
                listeners);
    }

    private ListenerEntry listenerEntry(ListenerInfo listener, Times times) {
        return new ListenerEntry(
                listener.method().getName(),
                components.nameOf(listener.componentType()),
                label(listener.settings().State()),
                listener.settings().priority(),
                listener.settings().async(),
                listener.settings().atomic(),
                times.calls(),
                times.errors(),
                times.totalMillis(),
                times.maxMillis());
    }

    private ComponentEntry componentEntry(Class<?> type, long count) {
        return new ComponentEntry(
                components.nameOf(type), type.getName(), owner(type), count, MarkedField.entriesOf(type));
    }

    private @Nullable String owner(Class<?> type) {
        for (Class<?> level = type; level != null; level = level.getSuperclass()) {
            ComponentBelongsTo annotation = level.getDeclaredAnnotation(ComponentBelongsTo.class);
            if (annotation != null) {
                // The annotation's default stands for no owner.
                return annotation.system() == RootSystem.class ? null : systemNames.of(annotation.system());
            }
        }
        return null;
    }

    private Cause cause(Raised cause) {
        Class<?> system = cause.system();
        Method listener = cause.listener();
        return new Cause(
                system == null ? null : systemNames.of(system),
                listener == null ? null : listener.getName(),
                components.nameOf(cause.component()),
                label(cause.event()),
                cause.count(),
                systems.stream()
                        .flatMap(info -> info.listeners().stream())
                        .filter(candidate -> hears(candidate, cause))
                        .map(hearer -> new Hearer(
                                systemNames.of(hearer.systemType()),
                                hearer.method().getName()))
                        .distinct()
                        .toList());
    }

    private static boolean hears(ListenerInfo listener, Raised cause) {
        ComponentStatus wanted = listener.settings().State();
        return listener.componentType().isAssignableFrom(cause.component())
                && (wanted == ComponentStatus.Any || wanted == cause.event());
    }

    private static String label(ComponentStatus event) {
        return event.name().toLowerCase(Locale.ROOT);
    }
}

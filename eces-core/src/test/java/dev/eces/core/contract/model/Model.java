package dev.eces.core.contract.model;

import static dev.eces.core.contract.support.Heard.created;
import static dev.eces.core.contract.support.Heard.destroyed;
import static dev.eces.core.contract.support.Heard.updated;

import dev.eces.core.Component;
import dev.eces.core.Entity;
import dev.eces.core.Family;
import dev.eces.core.contract.support.Components.A;
import dev.eces.core.contract.support.Components.B;
import dev.eces.core.contract.support.Components.Circle;
import dev.eces.core.contract.support.Components.Shape;
import dev.eces.core.contract.support.Components.Square;
import dev.eces.core.contract.support.Components.Valued;
import dev.eces.core.contract.support.Heard;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** What the contract says a world holds and announces, in plain collections. It never reads the real world. */
final class Model {
    private final Set<Entity> alive = new HashSet<>();
    private final Map<Entity, Map<Class<?>, Valued>> slots = new LinkedHashMap<>();
    private final IdentityHashMap<Component, Integer> updates = new IdentityHashMap<>();
    private final List<Heard> events = new ArrayList<>();
    private final Map<Sets, Set<Entity>> crossed = new HashMap<>();
    private final Map<Sets, Set<Entity>> lastMembers = new HashMap<>();

    /** The three sets of a family. */
    record Sets(
            List<Class<? extends Component>> all,
            List<Class<? extends Component>> one,
            List<Class<? extends Component>> exclude) {

        Family family() {
            Family.Builder builder = Family.all();
            for (Class<? extends Component> type : all) {
                builder = builder.all(type);
            }
            for (Class<? extends Component> type : one) {
                builder = builder.one(type);
            }
            for (Class<? extends Component> type : exclude) {
                builder = builder.exclude(type);
            }
            return builder.get();
        }
    }

    /** A component and the entity that it is to join or leave. */
    record Placement(Entity entity, Valued component) {}

    /** The changes of one space. */
    record Changes(List<Placement> detaches, List<Placement> attaches, List<Placement> updates, List<Entity> removals) {
        Changes() {
            this(new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        }
    }

    static final List<Sets> FAMILIES = List.of(
            new Sets(List.of(), List.of(), List.of()),
            new Sets(List.of(A.class), List.of(), List.of()),
            new Sets(List.of(A.class, Shape.class), List.of(), List.of()),
            new Sets(List.of(Circle.class), List.of(), List.of(B.class)),
            new Sets(List.of(), List.of(B.class, Square.class), List.of()),
            new Sets(List.of(), List.of(), List.of(Shape.class)));

    private static Class<?> slotOf(Class<?> type) {
        return Shape.class.isAssignableFrom(type) ? Shape.class : type;
    }

    List<Entity> entities() {
        return List.copyOf(slots.keySet());
    }

    boolean isAlive(Entity entity) {
        return alive.contains(entity);
    }

    Collection<Valued> components(Entity entity) {
        return slots.get(entity).values();
    }

    Valued get(Entity entity, Class<?> type) {
        Valued held = slots.get(entity).get(slotOf(type));
        return type.isInstance(held) ? held : null;
    }

    int updates(Component component) {
        return updates.getOrDefault(component, 0);
    }

    Set<Entity> members(Sets family) {
        return alive.stream()
                .filter(e -> family.all().stream().allMatch(type -> get(e, type) != null))
                .filter(e -> family.one().isEmpty() || family.one().stream().anyMatch(type -> get(e, type) != null))
                .filter(e -> family.exclude().stream().noneMatch(type -> get(e, type) != null))
                .collect(Collectors.toSet());
    }

    void know(Entity entity) {
        slots.put(entity, new HashMap<>());
    }

    void addEntity(Entity entity) {
        alive.add(entity);
        components(entity).forEach(component -> events.add(created(component)));
        noteCrossings();
    }

    void removeEntity(Entity entity) {
        if (alive.remove(entity)) {
            components(entity).forEach(component -> events.add(destroyed(component)));
        }
        noteCrossings();
    }

    void add(Entity entity, Valued component) {
        take(entity, slots.get(entity).get(slotOf(component.getClass())));
        put(entity, component);
        noteCrossings();
    }

    void remove(Entity entity, Class<?> type) {
        take(entity, get(entity, type));
        noteCrossings();
    }

    /** Applies all of the changes, or none and returns false. */
    boolean commit(Changes changes) {
        Set<List<Object>> filled = new HashSet<>();
        for (Placement attach : changes.attaches()) {
            Class<?> slot = slotOf(attach.component().getClass());
            Valued holder = slots.get(attach.entity()).get(slot);
            boolean free = holder == null || changes.detaches().contains(new Placement(attach.entity(), holder));
            if (!isAlive(attach.entity()) || !free || !filled.add(List.of(attach.entity(), slot))) {
                return false;
            }
        }
        for (Placement update : changes.updates()) {
            updates.merge(update.component(), 1, Integer::sum);
            if (isAlive(update.entity())) {
                events.add(updated(update.component()));
            }
        }
        changes.detaches().stream().distinct().forEach(detach -> take(detach.entity(), detach.component()));
        changes.attaches().forEach(attach -> put(attach.entity(), attach.component()));
        noteCrossings();
        changes.removals().forEach(this::removeEntity);
        return true;
    }

    /** Returns the events since the last call. Only their order for each component is promised. */
    List<Heard> takeEvents() {
        List<Heard> taken = List.copyOf(events);
        events.clear();
        return taken;
    }

    /** Returns the entities that entered or left the family since the last call. */
    Set<Entity> takeCrossings(Sets family) {
        return Objects.requireNonNullElse(crossed.remove(family), Set.of());
    }

    private void put(Entity entity, Valued component) {
        slots.get(entity).put(slotOf(component.getClass()), component);
        if (isAlive(entity)) {
            events.add(created(component));
        }
    }

    private void take(Entity entity, Valued component) {
        if (slots.get(entity).values().remove(component) && isAlive(entity)) {
            events.add(destroyed(component));
        }
    }

    private void noteCrossings() {
        for (Sets family : FAMILIES) {
            Set<Entity> now = members(family);
            Set<Entity> before = Objects.requireNonNullElse(lastMembers.put(family, now), Set.of());
            slots.keySet().stream()
                    .filter(entity -> now.contains(entity) != before.contains(entity))
                    .forEach(crossed.computeIfAbsent(family, key -> new HashSet<>())::add);
        }
    }
}

package dev.eces.core.contract.keys;

import dev.eces.core.Component;
import dev.eces.core.Entity;
import dev.eces.core.contract.keys.Fleet.Cargo;
import dev.eces.core.contract.keys.Fleet.Convoy;
import dev.eces.core.contract.keys.Fleet.Part;
import dev.eces.core.contract.keys.Fleet.Tow;
import dev.eces.core.contract.keys.Fleet.Vehicle;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The rules of keys and links on plain maps, by scanning. */
final class Oracle {
    final Set<Entity> alive = new HashSet<>();
    private final Map<Entity, Map<Class<?>, Component>> slots = new HashMap<>();

    Oracle copy() {
        Oracle copy = new Oracle();
        copy.alive.addAll(alive);
        slots.forEach((entity, held) -> copy.slots.put(entity, new HashMap<>(held)));
        return copy;
    }

    Map<Class<?>, Component> of(Entity entity) {
        return slots.computeIfAbsent(entity, unused -> new HashMap<>());
    }

    static Class<? extends Component> slotOf(Component component) {
        return component instanceof Vehicle ? Vehicle.class : component.getClass();
    }

    static List<Entity> targetsOf(Component component) {
        if (component instanceof Cargo cargo) {
            return List.of(cargo.vehicle);
        }
        if (component instanceof Tow tow) {
            return List.of(tow.by);
        }
        if (component instanceof Part part) {
            return List.of(part.whole);
        }
        return component instanceof Convoy convoy ? convoy.members : List.of();
    }

    /** Returns the components in the world, by entity id. */
    Stream<Component> components() {
        return alive.stream().sorted().flatMap(entity -> of(entity).values().stream());
    }

    /** Follows the removals through the links, other than those that the same commit brings. Returns whether the end state is allowed. */
    boolean settle(Set<Component> newcomers) {
        Predicate<Component> lostItsTarget = link -> !newcomers.contains(link) && !alive.containsAll(targetsOf(link));
        for (int before = -1; before != alive.size(); ) {
            before = alive.size();
            for (Entity entity : List.copyOf(alive)) {
                if (of(entity).get(Part.class) instanceof Part part && lostItsTarget.test(part)) {
                    alive.remove(entity);
                }
            }
        }
        alive.forEach(
                entity -> of(entity).values().removeIf(link -> !(link instanceof Tow) && lostItsTarget.test(link)));
        List<String> plates = components()
                .filter(Vehicle.class::isInstance)
                .map(vehicle -> ((Vehicle) vehicle).plate)
                .toList();
        return Set.copyOf(plates).size() == plates.size()
                && components().allMatch(link -> alive.containsAll(targetsOf(link)));
    }
}

package dev.eces.spring.scope;

import dev.eces.spring.internal.WiringException;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.support.RootBeanDefinition;

/** Refuses per-world beans that no world could make. None of their code runs. */
final class Feasibility {
    private final Rehearsal world;
    private final Map<String, List<Rehearsal.Need>> needs = new LinkedHashMap<>();
    private final Set<String> cleared = new HashSet<>();

    private Feasibility(Rehearsal world) {
        this.world = world;
    }

    /** Returns what each of them needs. */
    static Map<String, List<Rehearsal.Need>> check(Rehearsal world, Set<String> perWorld) {
        Feasibility feasibility = new Feasibility(world);
        for (String name : perWorld) {
            feasibility.checkConstructor(name);
            feasibility.needs.put(name, world.needsOf(world, name, true));
        }
        perWorld.forEach(name -> feasibility.checkForCycles(name, new ArrayList<>()));
        return feasibility.needs;
    }

    private void checkConstructor(String name) {
        RootBeanDefinition definition = (RootBeanDefinition) world.getMergedBeanDefinition(name);
        Class<?> type = world.getType(name, false);
        if (type == null
                || !type.getName().equals(definition.getBeanClassName())
                || definition.getFactoryMethodName() != null
                || definition.getInstanceSupplier() != null
                || definition.hasConstructorArgumentValues()) {
            return;
        }
        boolean hasAChoice = InjectionPoint.makerOf(world, name, definition, type) != null
                || Arrays.stream(type.getDeclaredConstructors())
                        .anyMatch(constructor -> constructor.getParameterCount() == 0
                                || constructor.isAnnotationPresent(Autowired.class));
        if (!hasAChoice || (Modifier.isAbstract(type.getModifiers()) && !definition.hasMethodOverrides())) {
            throw new WiringException(
                    "The per-world bean '" + name + "' could never be made: Spring finds no constructor to use in "
                            + type.getName() + ".",
                    "Make it a concrete class with one constructor, or mark one with @Autowired.");
        }
    }

    private void checkForCycles(String name, List<String> path) {
        if (path.contains(name)) {
            List<String> cycle = new ArrayList<>(path.subList(path.indexOf(name), path.size()));
            cycle.add(name);
            throw new WiringException(
                    "The per-world beans could never be made, since they need each other: " + String.join(" -> ", cycle)
                            + ".",
                    "Remove one of these dependencies, or make it @Lazy or an ObjectProvider.");
        }
        if (cleared.contains(name)) {
            return;
        }
        path.add(name);
        for (Rehearsal.Need need : needs.getOrDefault(name, List.of())) {
            boolean ownPlaceInAList = need.bean().equals(name) && need.amongMany();
            if (!need.deferred() && !ownPlaceInAList && (need.beforeItExists() || !world.isAllowCircularReferences())) {
                checkForCycles(need.bean(), path);
            }
        }
        path.remove(path.size() - 1);
        cleared.add(name);
    }
}

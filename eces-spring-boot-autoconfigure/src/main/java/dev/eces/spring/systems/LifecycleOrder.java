package dev.eces.spring.systems;

import dev.eces.core.ListenerErrorHandler;
import dev.eces.spring.internal.Phases;
import dev.eces.spring.internal.worlds.NodeLifecycle;
import dev.eces.spring.internal.worlds.WorldFactory;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.context.Lifecycle;
import org.springframework.context.LifecycleProcessor;
import org.springframework.context.Phased;
import org.springframework.context.SmartLifecycle;

/**
 * The phases in which lifecycles must run for a system never to be called while something that it depends on is stopped.
 * Any lifecycle may commit and so call a listener, so those dependencies go below all others, in their own order, with
 * the {@link WorldGate} between. Each answer is worked out anew, since a lazy dependency shows only on its first use.
 */
final class LifecycleOrder {
    // Phases below this make room at the bottom. The rest keep their number, and with it a timeout that was set for it.
    private static final int LOW = Integer.MIN_VALUE / 2;
    private static final int FROM_DEFAULT_TO_BELOW_THE_WORLD = SmartLifecycle.DEFAULT_PHASE - Phases.ASYNC_CALLS + 1;

    private final ConfigurableListableBeanFactory beanFactory;
    private final SystemBeans systems;

    LifecycleOrder(ConfigurableListableBeanFactory beanFactory, SystemBeans systems) {
        this.beanFactory = beanFactory;
        this.systems = systems;
    }

    boolean hasDependencies() {
        return !dependencies().isEmpty();
    }

    boolean dependsOnALifecycle(String system) {
        return !lifecyclesBehind(List.of(system)).isEmpty();
    }

    int gatePhase() {
        return Integer.MIN_VALUE + distinctPhases(dependencies()).size();
    }

    int phaseOf(String name, Lifecycle bean) {
        int own = ownPhase(bean);
        if (bean instanceof WorldGate) {
            return own;
        }
        Map<String, Integer> dependencies = dependencies();
        List<Integer> phases = distinctPhases(dependencies);
        if (dependencies.containsKey(name)) {
            return Integer.MIN_VALUE + phases.indexOf(dependencies.get(name));
        }
        if (own >= Phases.ASYNC_CALLS && systems.names().contains(name)) {
            return own - FROM_DEFAULT_TO_BELOW_THE_WORLD;
        }
        return own < LOW && !phases.isEmpty() ? own + phases.size() + 1 : own;
    }

    static int ownPhase(Lifecycle bean) {
        return bean instanceof Phased phased ? phased.getPhase() : 0;
    }

    private Map<String, Integer> dependencies() {
        List<String> called = new ArrayList<>(systems.names());
        called.addAll(List.of(beanFactory.getBeanNamesForType(ListenerErrorHandler.class, false, false)));
        called.add(WorldFactory.PER_WORLD_BEANS);
        return lifecyclesBehind(called);
    }

    /** Returns the lifecycles that some beans depend on, directly or not, each with its own phase. */
    private Map<String, Integer> lifecyclesBehind(List<String> beans) {
        Map<String, Integer> found = new HashMap<>();
        Set<String> seen = new HashSet<>();
        Deque<String> open = new ArrayDeque<>(beans);
        while (!open.isEmpty()) {
            for (String dependency : beanFactory.getDependenciesForBean(open.pop())) {
                String name = BeanFactoryUtils.transformedBeanName(dependency);
                if (seen.add(name)) {
                    open.push(name);
                    if (beanFactory.getSingleton(name) instanceof Lifecycle lifecycle && isMovable(lifecycle)) {
                        found.put(name, ownPhase(lifecycle));
                    }
                }
            }
        }
        return found;
    }

    // A system that injects all lifecycles, or the processor, reaches those that do the ordering.
    private static boolean isMovable(Lifecycle bean) {
        return !(bean instanceof LifecycleProcessor
                || bean instanceof WorldGate
                || bean instanceof AsyncListenerDrain
                || bean instanceof NodeLifecycle);
    }

    private static List<Integer> distinctPhases(Map<String, Integer> lifecycles) {
        return lifecycles.values().stream().distinct().sorted().toList();
    }
}

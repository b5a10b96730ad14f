package dev.eces.sample.network;

import dev.eces.core.Component;
import dev.eces.core.annotations.ComponentBelongsTo;
import java.util.Collection;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * The flows that wait for a path, and the count of all flows.
 *
 * <p>"Oldest first" and the limit on flows are rules about the whole world, so one component stands for it: <b>every
 * commit that changes a flow, a route, an outage or a reservation also updates the backlog</b>. A space that reads the
 * backlog first therefore sees none of them change, and {@code atomically} runs again if any did. That extends to
 * {@code find} and {@code getEntity}, which it does not check by itself.
 */
@ComponentBelongsTo(system = RoutingSystem.class)
final class Backlog extends Component {
    private final NavigableMap<Long, Flow> waiting = new TreeMap<>();
    // Waiting flows with lower ids did not fit, and no room has appeared since.
    private long firstUntried;
    int flowCount;

    /** The waiting flows that might fit, oldest first. */
    Collection<Flow> untried() {
        return waiting.tailMap(firstUntried).values();
    }

    void add(Flow flow) {
        waiting.put(flow.getId(), flow);
        firstUntried = Math.min(firstUntried, flow.getId());
    }

    void remove(Flow flow) {
        waiting.remove(flow.getId());
    }

    void triedAllBefore(long flowId) {
        firstUntried = flowId;
    }

    void roomAppeared() {
        firstUntried = 0;
    }
}

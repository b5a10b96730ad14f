package dev.eces.sample;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import dev.eces.sample.network.Views.FlowView;
import dev.eces.sample.network.Views.LinkView;
import dev.eces.sample.network.Views.NetworkView;
import dev.eces.sample.network.Views.Status;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;

/** Checks the sample's promises from the outside, with none of its own algorithms. */
public final class Books {

    private Books() {}

    /** What holds in any one view of the network, whatever else is going on. */
    public static void assertWithinLimits(NetworkView network) {
        assertThat(network.links())
                .allSatisfy(link -> assertThat(link.reservedMbps()).isBetween(0L, link.up() ? link.capacityMbps() : 0));
    }

    /** Each link's reservation is the sum of its flows, and each route leads from its source to its target. */
    public static void assertExact(NetworkView network, List<FlowView> flows) {
        assertWithinLimits(network);
        Map<Long, LinkView> links = network.links().stream().collect(toMap(LinkView::id, link -> link));
        Map<Long, Long> sums = network.links().stream().collect(toMap(LinkView::id, link -> 0L));
        for (FlowView flow : flows) {
            String at = flow.source();
            for (long id : flow.links()) {
                sums.merge(id, flow.mbps(), Long::sum);
                at = otherEnd(links.get(id), at);
            }
            assertThat(at)
                    .as("end of %s", flow)
                    .isEqualTo(flow.status() == Status.ROUTED ? flow.target() : flow.source());
        }
        assertThat(network.links().stream().collect(toMap(LinkView::id, LinkView::reservedMbps)))
                .isEqualTo(sums);
    }

    /** What holds once no request is under way: the books are exact, and no flow waits that would fit. */
    public static void assertSettled(NetworkView network, List<FlowView> flows) {
        assertExact(network, flows);
        assertThat(flows)
                .filteredOn(flow -> flow.status() == Status.WAITING)
                .allMatch(flow -> fewestLinks(network, flow.source(), flow.target(), flow.mbps()) == 0, "has no path");
    }

    /** The length of the shortest path with room, or 0 if there is none. */
    public static int fewestLinks(NetworkView network, String source, String target, long mbps) {
        Map<String, Integer> distances = new HashMap<>(Map.of(source, 0));
        Queue<String> queue = new ArrayDeque<>(List.of(source));
        while (!queue.isEmpty()) {
            String node = queue.remove();
            for (LinkView link : network.links()) {
                String next = otherEnd(link, node);
                boolean fits = link.up() && link.capacityMbps() - link.reservedMbps() >= mbps;
                if (next != null && fits && distances.putIfAbsent(next, distances.get(node) + 1) == null) {
                    queue.add(next);
                }
            }
        }
        return distances.getOrDefault(target, 0);
    }

    private static String otherEnd(LinkView link, String node) {
        if (link.source().equals(node)) {
            return link.target();
        }
        return link.target().equals(node) ? link.source() : null;
    }
}

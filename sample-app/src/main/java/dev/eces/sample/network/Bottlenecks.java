package dev.eces.sample.network;

import dev.eces.core.Entity;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Tells in logarithmic time whether a flow has a path, so that thousands of waiting flows need not cost a search each.
 *
 * <p>Links join the nodes into groups, roomiest link first, and each join remembers that link's room. Two nodes are
 * connected for a flow exactly if the joins that are wide enough for it lead both to the same node.
 */
final class Bottlenecks {

    private record Join(Entity leader, long room) {}

    private record Gap(Link link, long room) {}

    private final Map<Entity, Join> joins = new HashMap<>();

    Bottlenecks(Map<Link, Long> rooms) {
        List<Gap> widestFirst = rooms.entrySet().stream()
                .map(room -> new Gap(room.getKey(), room.getValue()))
                .sorted(Comparator.comparingLong(Gap::room).reversed())
                .toList();
        Map<Entity, Integer> sizes = new HashMap<>();
        for (Gap gap : widestFirst) {
            Entity a = leader(gap.link.source, 0);
            Entity b = leader(gap.link.target, 0);
            if (!a.equals(b)) {
                // The smaller group joins the larger, which keeps the chains short.
                Entity larger = sizes.getOrDefault(a, 1) >= sizes.getOrDefault(b, 1) ? a : b;
                joins.put(larger.equals(a) ? b : a, new Join(larger, gap.room));
                sizes.put(larger, sizes.getOrDefault(a, 1) + sizes.getOrDefault(b, 1));
            }
        }
    }

    boolean letThrough(Flow flow) {
        return leader(flow.source, flow.mbps).equals(leader(flow.target, flow.mbps));
    }

    private Entity leader(Entity node, long mbps) {
        Join join = joins.get(node);
        return join == null || join.room < mbps ? node : leader(join.leader, mbps);
    }
}

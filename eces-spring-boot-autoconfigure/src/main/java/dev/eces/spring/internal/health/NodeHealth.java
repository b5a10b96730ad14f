package dev.eces.spring.internal.health;

import dev.eces.spring.internal.health.Trouble.Kind;
import dev.eces.spring.internal.worlds.Node;
import dev.eces.spring.internal.worlds.WorldFactory;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;

/**
 * The health of the context's own world and of the named ones. Only a stuck world turns it down, since a restart mends
 * that. A damaged world would be as damaged on the next node, and must not cost the others their service.
 */
public final class NodeHealth implements HealthCheck {
    private static final int MOST_NAMED = 20;
    private static final int LONGEST_REASON = 500;

    private final WorldWatch own;
    private final NamedWatches watches;
    private final @Nullable Node node;

    NodeHealth(WorldWatch own, NamedWatches watches, ObjectProvider<WorldFactory> factory, ObjectProvider<Node> node) {
        WorldFactory worlds = factory.getIfUnique();
        this.own = own;
        this.watches = watches;
        this.node = worlds != null && worlds.hasBeans() ? node.getIfUnique() : null;
    }

    /** Returns whether the application has per-world beans. */
    public boolean hasNamedWorlds() {
        return node != null;
    }

    /** Returns how many named worlds are open on this node. */
    public int openWorlds() {
        return node == null ? 0 : node.openWorlds().size();
    }

    /** Returns the named worlds that are not well, the worst first. It takes no world's lock. */
    public List<Trouble> troubles() {
        Map<String, String> setbacks = node == null ? Map.of() : node.setbacks();
        List<Trouble> all = new ArrayList<>();
        setbacks.forEach(
                (world, reason) -> all.add(new Trouble(world, Kind.UNAVAILABLE, Map.of("problem", cut(reason)))));
        watches.forEach((watch, world) -> {
            Verdict verdict = watch.check();
            if (!verdict.up()) {
                all.add(new Trouble(world, Kind.STUCK, verdict.details()));
            } else if (WorldWatch.namesAFailure(verdict) && !setbacks.containsKey(world)) {
                all.add(new Trouble(world, Kind.FAILING, verdict.details()));
            }
        });
        all.sort(Comparator.comparing(Trouble::kind).thenComparing(Trouble::world));
        return all;
    }

    @Override
    public Verdict check() {
        Verdict ofTheOwn = own.check();
        if (!hasNamedWorlds()) {
            return ofTheOwn;
        }
        List<Trouble> troubles = troubles();
        boolean noneStuck = troubles.isEmpty() || troubles.get(0).kind() != Kind.STUCK;
        Map<String, Object> details = new LinkedHashMap<>();
        if (!noneStuck) {
            details.put("problem", troubles.get(0).details().getOrDefault("problem", ""));
        }
        details.putAll(ofTheOwn.details());
        details.put("worlds", describe(troubles));
        return new Verdict(ofTheOwn.up() && noneStuck, details);
    }

    private Map<String, Object> describe(List<Trouble> troubles) {
        Map<String, Object> worlds = new LinkedHashMap<>();
        worlds.put("open", openWorlds());
        for (Kind kind : Kind.values()) {
            worlds.put(kind.label(), kind.countIn(troubles));
        }
        worlds.put(
                "troubled",
                troubles.stream().limit(MOST_NAMED).map(NodeHealth::entry).toList());
        return worlds;
    }

    private static Map<String, Object> entry(Trouble trouble) {
        Map<String, Object> entry = new LinkedHashMap<>();
        entry.put("world", trouble.world());
        entry.put("state", trouble.kind().label());
        entry.putAll(trouble.details());
        return entry;
    }

    private static String cut(String reason) {
        return reason.codePointCount(0, reason.length()) <= LONGEST_REASON
                ? reason
                : reason.substring(0, reason.offsetByCodePoints(0, LONGEST_REASON)) + "…";
    }
}

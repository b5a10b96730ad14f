package dev.eces.sample.network;

import dev.eces.sample.topology.Topology;
import dev.eces.sample.topology.Topology.Cable;
import dev.eces.sample.topology.Topology.Site;
import dev.eces.spring.worlds.PerWorld;
import dev.eces.spring.worlds.WorldUnavailableException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.springframework.stereotype.Service;

/**
 * Takes a topology in parts, since a call carries 4 MB at most. Each upload's parts wait apart from the others and in
 * memory, so one that breaks off leaves the world empty. The first to finish becomes the network.
 */
@Service
@PerWorld
public class Uploads {

    private final Network network;
    private final Map<UUID, List<Site>> sites = new HashMap<>();
    private final Map<UUID, List<Cable>> cables = new HashMap<>();

    Uploads(Network network) {
        this.network = network;
    }

    /** Whether an upload has finished. */
    public boolean isDone() {
        return network.isBuilt();
    }

    /** Adds to the nodes and links of an upload. */
    public synchronized void add(UUID upload, List<Site> moreSites, List<Cable> moreCables) {
        sites.computeIfAbsent(upload, id -> new ArrayList<>()).addAll(moreSites);
        cables.computeIfAbsent(upload, id -> new ArrayList<>()).addAll(moreCables);
    }

    /** Builds the network from an upload of {@code size} nodes and links. Returns false if another came first. */
    public synchronized boolean finish(UUID upload, String title, int size) {
        Topology topology =
                new Topology(title, sites.getOrDefault(upload, List.of()), cables.getOrDefault(upload, List.of()));
        try {
            if (topology.size() != size && !network.isBuilt()) {
                throw new WorldUnavailableException("The world has restarted during the upload.", false);
            }
            return network.build(upload, topology);
        } finally {
            sites.remove(upload);
            cables.remove(upload);
        }
    }
}

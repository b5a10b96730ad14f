package dev.eces.sample.network;

import dev.eces.core.engine.IntervalSystem;
import java.util.List;
import java.util.Random;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.stereotype.Service;

/** Starts a leased flow every second, so that the map and the metrics move. */
@Service
class DemoTrafficSystem extends IntervalSystem {

    private final Reservations reservations;
    private final List<Link> links;
    private final Random random = new Random();

    DemoTrafficSystem(Reservations reservations, Network network, @Value("${sample.demo-traffic:true}") boolean on) {
        super(1);
        this.reservations = reservations;
        this.links = List.copyOf(network.graph.edgeSet());
        // A condition on the bean would be decided once, when AOT processing runs.
        setProcessing(on && !links.isEmpty());
    }

    @Override
    protected void updateInterval() {
        Link first = links.get(random.nextInt(links.size()));
        Link last = links.get(random.nextInt(links.size()));
        Node target = last.target.equals(first.source) ? last.source : last.target;
        long mbps = Math.max(1, Math.min(first.capacityMbps, last.capacityMbps) / 20 * random.nextInt(1, 7));
        reservations.addFlow(first.source.site.id(), target.site.id(), mbps, random.nextDouble(5, 20));
    }
}

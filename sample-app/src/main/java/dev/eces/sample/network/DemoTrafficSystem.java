package dev.eces.sample.network;

import dev.eces.core.Entity;
import dev.eces.core.engine.IntervalSystem;
import dev.eces.spring.worlds.PerWorld;
import java.util.List;
import java.util.Random;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.stereotype.Service;

/** Starts a leased flow every second, so that the map and the metrics move. */
@Service
@PerWorld
@EnableConfigurationProperties(DemoTrafficSystem.Settings.class)
class DemoTrafficSystem extends IntervalSystem {

    @ConfigurationProperties("sample")
    record Settings(@DefaultValue("true") boolean demoTraffic) {}

    private final Reservations reservations;
    private final Network network;
    private final Random random = new Random();

    DemoTrafficSystem(Reservations reservations, Network network, Settings settings) {
        super(1);
        this.reservations = reservations;
        this.network = network;
        // A condition on the bean would be decided once, when AOT processing runs.
        setProcessing(settings.demoTraffic());
    }

    @Override
    protected void updateInterval() {
        List<Link> links = List.copyOf(network.graph.edgeSet());
        if (links.isEmpty()) {
            return;
        }
        Link first = links.get(random.nextInt(links.size()));
        Link last = links.get(random.nextInt(links.size()));
        Entity target = last.target.equals(first.source) ? last.source : last.target;
        long mbps = Math.max(1, Math.min(first.capacityMbps, last.capacityMbps) / 20 * random.nextInt(1, 7));
        reservations.addFlow(
                network.site(first.source).id(), network.site(target).id(), mbps, random.nextDouble(5, 20));
    }
}

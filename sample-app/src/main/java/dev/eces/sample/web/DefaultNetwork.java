package dev.eces.sample.web;

import dev.eces.sample.network.Views.NetworkView;
import dev.eces.sample.topology.NetworkName;
import dev.eces.sample.topology.Topology;
import dev.eces.sample.topology.Topology.Cable;
import java.util.concurrent.CompletableFuture;
import org.springframework.boot.ApplicationArguments;
import org.springframework.boot.ApplicationRunner;
import org.springframework.core.env.Environment;
import org.springframework.stereotype.Component;

/** The network of {@code sample.topology}. The first process to start uploads it, and every later one checks it. */
@Component
class DefaultNetwork implements ApplicationRunner {

    final String name;

    private final Networks networks;
    private final Topology topology;
    private final CompletableFuture<String> ready = new CompletableFuture<>();

    DefaultNetwork(Networks networks, Topology topology, Environment environment) {
        this.name = NetworkName.in(environment);
        this.networks = networks;
        this.topology = topology;
    }

    @Override
    public void run(ApplicationArguments arguments) {
        try {
            if (!networks.create(name, topology)) {
                NetworkView stored = networks.network(name);
                topology.requireSameAs(
                        stored.nodes(),
                        stored.links().stream()
                                .map(link -> new Cable(link.source(), link.target(), link.capacityMbps()))
                                .toList());
            }
            ready.complete(name);
        } finally {
            ready.cancel(false);
        }
    }

    /** Returns the name once the network is there. The server takes requests a moment before runners run. */
    String whenReady() {
        return ready.join();
    }
}

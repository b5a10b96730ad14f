package dev.eces.sample;

import static org.assertj.core.api.Assertions.assertThat;

import dev.eces.sample.network.Views.FlowView;
import dev.eces.sample.network.Views.LinkView;
import dev.eces.sample.network.Views.NetworkView;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/**
 * A client that notes what was acknowledged. Only it switches its links and ends its flows. While a request is under way
 * its subject is in no note, since either outcome is right if the reply never comes.
 */
final class Customer {
    private final NetworkView network;
    private final List<Long> ownLinks;
    private final Random random;

    private final List<FlowView> added = new ArrayList<>();
    private final List<Long> ended = new ArrayList<>();
    private final Map<Long, Boolean> switched = new HashMap<>();
    private long highestId;

    Customer(int number, int customers, NetworkView network) {
        this.network = network;
        this.ownLinks = network.links().stream()
                .map(LinkView::id)
                .filter(id -> id % customers == number)
                .toList();
        this.random = new Random(number);
    }

    void makeRequest(SampleClient sample) {
        int choice = random.nextInt(4);
        if (choice == 0 && !added.isEmpty()) {
            long flow = added.remove(random.nextInt(added.size())).id();
            sample.endFlow(flow);
            ended.add(flow);
        } else if (choice == 1) {
            long link = ownLinks.get(random.nextInt(ownLinks.size()));
            boolean up = Boolean.FALSE.equals(switched.remove(link));
            sample.switchLink(link, up);
            switched.put(link, up);
        } else {
            int nodes = network.nodes().size();
            int source = random.nextInt(nodes);
            int target = (source + random.nextInt(1, nodes)) % nodes;
            FlowView flow = sample.addFlow(
                    network.nodes().get(source).id(),
                    network.nodes().get(target).id(),
                    random.nextInt(1, 900));
            added.add(flow);
            highestId = flow.id();
        }
    }

    long highestId() {
        return highestId;
    }

    void assertFindsWhatItWasTold(NetworkView after, List<FlowView> flows) {
        assertThat(flows)
                .usingRecursiveFieldByFieldElementComparatorIgnoringFields("status", "links")
                .containsAll(added);
        assertThat(flows).noneMatch(flow -> ended.contains(flow.id()));
        assertThat(after.links()).allMatch(link -> link.up() == switched.getOrDefault(link.id(), link.up()));
    }
}

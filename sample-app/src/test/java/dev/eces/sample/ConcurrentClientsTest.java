package dev.eces.sample;

import static org.assertj.core.api.Assertions.assertThat;

import dev.eces.sample.network.Views.FlowView;
import dev.eces.sample.network.Views.NetworkView;
import dev.eces.sample.network.Views.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

class ConcurrentClientsTest {

    private static final int CLIENTS = 8;
    private static final int ROUNDS = 40;

    @Test
    void eightClientsAndALeaseLeaveExactBooksOnTheBuiltInNetwork() throws Exception {
        try (RunningSample sample = RunningSample.quiet()) {
            workAndAudit(sample, "paris", "vienna");
        }
    }

    @Test
    @EnabledIfSystemProperty(named = "topologies", matches = ".+")
    void eightClientsAndALeaseLeaveExactBooksOnGeant() throws Exception {
        try (RunningSample sample = RunningSample.onZoo("Geant2012")) {
            workAndAudit(sample, "0", "11");
        }
    }

    private static void workAndAudit(RunningSample sample, String source, String target) throws Exception {
        NetworkView network = sample.network();
        FlowView leased = sample.addFlow(Map.of("source", source, "target", target, "mbps", 7, "leaseSeconds", 2));
        assertThat(leased.status()).isEqualTo(Status.ROUTED);

        List<Long> kept = Crowd.run(CLIENTS, client -> work(sample, network, new Random(client), leased.id()));

        assertThat(sample.flows()).extracting(FlowView::id).containsExactlyInAnyOrderElementsOf(kept);
        assertThat(sample.flows()).extracting(FlowView::status).contains(Status.ROUTED, Status.WAITING);
        Books.assertSettled(sample.network(), sample.flows());
        kept.forEach(sample::endFlow);
        assertThat(sample.network().links()).allMatch(link -> link.reservedMbps() == 0);
        assertMetricsShowTheWork(sample);
    }

    /** Works until its rounds are done and the leased flow has gone. Returns the flows that it leaves. */
    private static List<Long> work(SampleClient sample, NetworkView network, Random random, long leased) {
        List<Long> mine = new ArrayList<>();
        int nodes = network.nodes().size();
        long failed = network.links().get(0).id();
        for (int round = 0; round < ROUNDS || exists(sample, leased); round++) {
            int source = random.nextInt(nodes);
            int target = (source + random.nextInt(1, nodes)) % nodes;
            mine.add(sample.addFlow(
                            network.nodes().get(source).id(),
                            network.nodes().get(target).id(),
                            random.nextInt(1, 900))
                    .id());
            if (mine.size() > 10) {
                sample.endFlow(mine.remove(random.nextInt(mine.size())));
            }
            if (round % 2 == 0) {
                sample.switchLink(failed, true);
                failed = network.links()
                        .get(random.nextInt(network.links().size()))
                        .id();
                sample.switchLink(failed, false);
            } else {
                Books.assertWithinLimits(sample.network());
            }
        }
        return mine;
    }

    private static boolean exists(SampleClient sample, long flow) {
        return sample.send("GET", "/api/flows/" + flow, "").getStatusCode().value() != 404;
    }

    private static void assertMetricsShowTheWork(SampleClient sample) {
        int rounds = CLIENTS * ROUNDS;
        String listeners = "eces.listener.duration";
        assertThat(sample.count(listeners, "system:RoutingSystem", "outcome:success"))
                .isGreaterThanOrEqualTo(3L * rounds);
        assertThat(sample.count(listeners, "system:FailoverSystem", "outcome:success"))
                .isGreaterThanOrEqualTo(rounds);
        assertThat(sample.count(listeners, "system:EventLog")).isPositive();
        assertThat(sample.get("/actuator/prometheus", String.class))
                .doesNotContainPattern("eces_\\w+_count\\{.*outcome=\"error\".*} [1-9]");
        assertThat(sample.count("eces.space.duration", "outcome:committed")).isGreaterThanOrEqualTo(3L * rounds);
        // Two seconds are forty ticks, and the last may still be on its way to the timer.
        assertThat(sample.count("eces.tick.duration")).isGreaterThanOrEqualTo(39);
        assertThat(sample.count("eces.system.duration", "system:LeaseSystem")).isGreaterThanOrEqualTo(39);
    }
}

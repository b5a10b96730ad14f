package dev.eces.sample;

import static org.assertj.core.api.Assertions.assertThat;

import dev.eces.sample.network.Views.FlowView;
import dev.eces.sample.network.Views.LinkView;
import dev.eces.sample.network.Views.NetworkView;
import dev.eces.sample.network.Views.Status;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.web.client.RestClientException;
import org.springframework.web.client.RestClientResponseException;

/** The sample with no setting for its store, as the README starts it, ended by SIGKILL. */
class KilledSampleTest {

    private static final int CLIENTS = 6;
    private static final int REPLIES_BEFORE_THE_KILL = 300;

    @TempDir
    Path folder;

    @Test
    void everyAcknowledgedChangeIsThereAndTheBooksAreExactOnTheBuiltInNetwork() throws Exception {
        killAndAudit("", "paris", "vienna");
    }

    @Test
    @EnabledIfSystemProperty(named = "topologies", matches = ".+")
    void everyAcknowledgedChangeIsThereAndTheBooksAreExactOnGeant() throws Exception {
        killAndAudit(Zoo.folder().resolve("Geant2012.graphml").toString(), "0", "11");
    }

    private void killAndAudit(String topology, String source, String target) throws Exception {
        String[] options = {"-Dsample.topology=" + topology, "-Dsample.demo-traffic=false"};
        NetworkView empty;
        long leased;
        List<Customer> customers;
        try (SampleProcess first = SampleProcess.ofClasses(folder, options)) {
            SampleClient sample = first.client();
            empty = sample.network();
            leased = sample.addFlow(Map.of("source", source, "target", target, "mbps", 7, "leaseSeconds", 3600))
                    .id();
            customers = IntStream.range(0, CLIENTS)
                    .mapToObj(number -> new Customer(number, CLIENTS, empty))
                    .toList();
            workUntilKilled(first, sample, customers);
        }
        assertThat(folder.resolve("eces.db")).exists();

        NetworkView network;
        List<FlowView> flows;
        try (SampleProcess second = SampleProcess.ofClasses(folder, options)) {
            SampleClient sample = second.client();
            network = sample.network();
            flows = sample.flows();

            assertThat(network)
                    .usingRecursiveComparison()
                    .ignoringFields("links.reservedMbps", "links.up")
                    .isEqualTo(empty);
            customers.forEach(customer -> customer.assertFindsWhatItWasTold(network, flows));
            assertThat(flows).extracting(FlowView::status).contains(Status.ROUTED, Status.WAITING);
            assertThat(network.links()).extracting(LinkView::up).contains(true, false);
            Books.assertSettled(network, flows);
            assertThat(sample.get("/actuator/eces/entities/" + leased + "?world=" + sample.defaultName(), String.class))
                    .contains("Lease", "secondsLeft");
            assertThat(second.output()).doesNotContain("WARN ", "ERROR");
        }

        try (SampleProcess third = SampleProcess.ofClasses(folder, options)) {
            SampleClient sample = third.client();

            assertThat(sample.network()).isEqualTo(network);
            assertThat(sample.flows()).isEqualTo(flows);
            long newest = sample.addFlow(source, target, 1).id();
            assertThat(customers).allMatch(customer -> customer.highestId() < newest);
            sample.flows().forEach(flow -> sample.endFlow(flow.id()));
            assertThat(sample.network().links()).allMatch(link -> link.reservedMbps() == 0);
        }
    }

    /** The client that gets a certain reply kills the sample, while the others are in the middle of their requests. */
    private static void workUntilKilled(SampleProcess process, SampleClient sample, List<Customer> customers)
            throws Exception {
        AtomicInteger replies = new AtomicInteger();
        Crowd.run(CLIENTS, number -> {
            try {
                do {
                    customers.get(number).makeRequest(sample);
                } while (replies.incrementAndGet() != REPLIES_BEFORE_THE_KILL);
                process.kill();
            } catch (RestClientException e) {
                if (e instanceof RestClientResponseException || replies.get() < REPLIES_BEFORE_THE_KILL) {
                    throw e;
                }
            }
            return List.of();
        });
    }
}

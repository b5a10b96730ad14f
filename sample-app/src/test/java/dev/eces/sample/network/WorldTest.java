package dev.eces.sample.network;

import static org.assertj.core.api.Assertions.assertThat;

import dev.eces.core.Controller;
import dev.eces.core.engine.Engine;
import dev.eces.sample.Books;
import dev.eces.sample.network.Views.FlowView;
import dev.eces.sample.network.Views.NetworkView;
import dev.eces.sample.network.Views.Status;
import dev.eces.sample.topology.Topology;
import dev.eces.sample.topology.Topology.Cable;
import dev.eces.sample.topology.Topology.Site;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.annotation.Import;
import org.springframework.test.annotation.DirtiesContext;

/** What the tests of the systems share. The slice brings only systems, so the services that they use are imported. */
@Import({Network.class, Reservations.class, Views.class})
@DirtiesContext(classMode = DirtiesContext.ClassMode.AFTER_EACH_TEST_METHOD)
abstract class WorldTest {

    @Autowired
    Controller controller;

    @Autowired
    Engine engine;

    @Autowired
    Reservations reservations;

    @Autowired
    Views views;

    @Autowired
    MeterRegistry meters;

    @Autowired
    Network network;

    @Autowired
    Topology topology;

    @BeforeEach
    void build() {
        assertThat(network.build(UUID.randomUUID(), topology)).isTrue();
    }

    NetworkView networkView() {
        return new NetworkView(views.origin().title(), views.nodes(), views.links());
    }

    static Topology topologyOf(Stream<String> nodes, List<Cable> cables) {
        return new Topology(
                "test", nodes.map(id -> new Site(id, id, null, null)).toList(), cables);
    }

    @AfterEach
    void booksAreSettled() {
        Books.assertSettled(networkView(), views.flows());
    }

    @AfterEach
    void noListenerFailed() {
        assertThat(meters.find("eces.listener.duration").tag("outcome", "error").timers())
                .allMatch(timer -> timer.count() == 0);
    }

    long add(String source, String target, long mbps) {
        return reservations.addFlow(source, target, mbps, null).orElseThrow().getId();
    }

    long link(String source, String target) {
        return views.links().stream()
                .filter(link -> link.source().equals(source) && link.target().equals(target))
                .findFirst()
                .orElseThrow()
                .id();
    }

    List<Long> path(long flow) {
        return views.flow(flow).orElseThrow().links();
    }

    List<Long> waiting() {
        return views.flows().stream()
                .filter(flow -> flow.status() == Status.WAITING)
                .map(FlowView::id)
                .toList();
    }
}

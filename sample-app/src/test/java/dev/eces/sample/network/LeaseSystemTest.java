package dev.eces.sample.network;

import static org.assertj.core.api.Assertions.assertThat;

import dev.eces.sample.network.Views.FlowView;
import dev.eces.spring.test.EcesTest;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.Import;

@EcesTest(systems = {RoutingSystem.class, LeaseSystem.class})
@Import(SmallNetwork.class)
class LeaseSystemTest extends WorldTest {

    @Test
    void flowEndsWithItsLeaseAndItsRoomGoesToOneThatWaits() {
        long leased = lease(100, 2);
        long next = add("a", "b", 100);

        engine.update(1.75f);
        assertThat(path(leased)).isNotEmpty();

        engine.update(0.25f);
        assertThat(views.flows()).extracting(FlowView::id).containsExactly(next);
        assertThat(path(next)).containsExactly(link("a", "b"));
    }

    @Test
    void routedAndWaitingFlowsMayEndInOneTick() {
        lease(100, 1);
        lease(100, 1);
        long longer = lease(100, 5);
        reservations.endFlow(lease(10, 1));

        engine.update(1);

        assertThat(views.flows()).extracting(FlowView::id).containsExactly(longer);
        assertThat(waiting()).isEmpty();
    }

    private long lease(long mbps, double seconds) {
        return reservations.addFlow("a", "b", mbps, seconds).orElseThrow().getId();
    }
}

package dev.eces.sample.network;

import static org.assertj.core.api.Assertions.assertThat;

import dev.eces.sample.topology.Topology;
import dev.eces.sample.topology.Topology.Cable;
import dev.eces.spring.test.EcesTest;
import io.micrometer.core.instrument.Timer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.springframework.boot.test.context.TestConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;

@EcesTest(systems = {RoutingSystem.class, FailoverSystem.class, LeaseSystem.class})
@Import(FullNetworkTest.Chain.class)
class FullNetworkTest extends WorldTest {

    // Long enough that routing all flows raises more events than the library's default limit on a cascade.
    private static final int LINKS = 105;
    private static final int FLOWS = Reservations.MAX_FLOWS;

    @TestConfiguration(proxyBeanMethods = false)
    static class Chain {
        @Bean
        Topology topology() {
            return topologyOf(
                    IntStream.rangeClosed(0, LINKS).mapToObj(i -> "n" + i),
                    IntStream.range(0, LINKS)
                            .mapToObj(i -> new Cable("n" + i, "n" + (i + 1), FLOWS))
                            .toList());
        }
    }

    @Test
    void tenThousandFlowsAreRoutedEvictedAndExpiredWithOneCallEachAtMost() {
        long first = link("n0", "n1");
        reservations.switchLink(first, false);
        for (int i = 0; i < FLOWS; i++) {
            reservations.addFlow("n0", "n" + LINKS, 1, 60.0);
        }

        assertThat(listenerCalls(() -> reservations.switchLink(first, true))).isBetween((long) FLOWS, FLOWS + 10L);
        assertThat(views.links()).allMatch(link -> link.reservedMbps() == FLOWS);

        assertThat(listenerCalls(() -> reservations.switchLink(first, false))).isLessThan(10);
        assertThat(waiting()).hasSize(FLOWS);

        assertThat(listenerCalls(() -> engine.update(60))).isLessThan(FLOWS + 10L);
        assertThat(views.flows()).isEmpty();
    }

    private long listenerCalls(Runnable action) {
        long before = listenerCalls();
        action.run();
        return listenerCalls() - before;
    }

    private long listenerCalls() {
        return meters.get("eces.listener.duration").timers().stream()
                .mapToLong(Timer::count)
                .sum();
    }
}

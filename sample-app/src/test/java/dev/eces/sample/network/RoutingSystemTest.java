package dev.eces.sample.network;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import dev.eces.sample.Books;
import dev.eces.sample.Crowd;
import dev.eces.spring.test.EcesTest;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.context.annotation.Import;

@EcesTest(systems = RoutingSystem.class)
@Import(SmallNetwork.class)
class RoutingSystemTest extends WorldTest {

    @Test
    void flowTakesTheFewestLinksThatHaveRoomInEitherDirection() {
        assertThat(path(add("a", "b", 60))).containsExactly(link("a", "b"));
        assertThat(path(add("b", "a", 41))).containsExactly(link("c", "b"), link("a", "c"));
        assertThat(path(add("b", "a", 40))).containsExactly(link("a", "b"));
    }

    @Test
    void parallelLinksEachCarryTheirOwnLoad() {
        assertThat(List.of(path(add("b", "d", 70)), path(add("b", "d", 70))))
                .containsExactlyInAnyOrder(List.of(link("b", "d")), List.of(link("d", "b")));
    }

    @Test
    void flowWithoutAPathWaitsAndHoldsUpNoOther() {
        long unreachable = add("a", "e", 1);
        long tooLarge = add("a", "b", Long.MAX_VALUE);
        add("a", "b", 100);

        assertThat(waiting()).containsExactly(unreachable, tooLarge);
    }

    @Test
    void freedRoomGoesToTheOldestFlowsThatFit() {
        long hog = add("a", "d", 100);
        long ended = add("a", "b", 90);
        add("a", "b", 60);
        long second = add("a", "b", 60);
        add("a", "b", 50);
        add("a", "b", 40);
        long last = add("a", "b", 40);
        reservations.endFlow(ended);

        reservations.endFlow(hog);

        assertThat(waiting()).containsExactly(second, last);
    }

    @Test
    void newcomersNeverOvertakeAnOlderFlowThatFits() throws Exception {
        Crowd.run(8, client -> {
            for (int i = 0; i < 60; i++) {
                add("a", "b", 100);
                // One such flow fits at a time, so it must be the oldest.
                var flows = views.flows();
                assertThat(flows.stream().skip(1)).allMatch(flow -> flow.links().isEmpty());
                if (flows.size() > 3) {
                    reservations.endFlow(flows.get(0).id());
                }
            }
            return List.of();
        });
        assertThat(waiting()).hasSize(views.flows().size() - 1);
    }

    // The first size always fits, and the second never does.
    @ParameterizedTest
    @ValueSource(longs = {0, 1_000})
    void addingAFlowDoesNotReadTheOthersWhetherTheyAreRoutedOrWait(long mbps) {
        addFlows(200, mbps);
        long amongFew = bytesAllocatedBy(() -> addFlows(100, mbps));
        addFlows(5_000, mbps);

        assertThat(bytesAllocatedBy(() -> addFlows(100, mbps))).isLessThan(amongFew * 3 / 2);
    }

    private void addFlows(int count, long mbps) {
        for (int i = 0; i < count; i++) {
            add("a", "b", mbps);
        }
    }

    private static long bytesAllocatedBy(Runnable action) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();
        action.run();
        return threads.getCurrentThreadAllocatedBytes() - before;
    }

    @Test
    void routesAgreeWithAPlainSearch() {
        Random random = new Random(1);
        List<String> nodes = List.of("a", "b", "c", "d", "e");
        List<Long> flows = new ArrayList<>();
        for (int step = 0; step < 500; step++) {
            int index = random.nextInt(5);
            String source = nodes.get(index);
            String target = nodes.get((index + random.nextInt(1, 5)) % 5);
            int mbps = random.nextInt(1, 7) * 10;
            int expected = Books.fewestLinks(networkView(), source, target, mbps);

            flows.add(add(source, target, mbps));

            assertThat(path(flows.get(flows.size() - 1))).hasSize(expected);
            if (flows.size() > 12) {
                reservations.endFlow(flows.remove(random.nextInt(flows.size())));
            }
            booksAreSettled();
        }
    }
}

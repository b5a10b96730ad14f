package dev.eces.sample.network;

import static org.assertj.core.api.Assertions.assertThat;

import dev.eces.sample.Books;
import dev.eces.sample.Crowd;
import dev.eces.spring.test.EcesTest;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.Import;

@EcesTest(systems = {RoutingSystem.class, FailoverSystem.class})
@Import(SmallNetwork.class)
class FailoverSystemTest extends WorldTest {

    @Test
    void oldestFlowGetsTheDetourAndTheOtherWaitsForTheRepair() {
        long older = add("a", "b", 40);
        long newer = add("a", "b", 40);
        long elsewhere = add("b", "d", 10);
        List<Long> untouched = path(elsewhere);

        reservations.switchLink(link("a", "b"), false);

        assertThat(path(older)).containsExactly(link("a", "c"), link("c", "b"));
        assertThat(waiting()).containsExactly(newer);
        assertThat(path(elsewhere)).isEqualTo(untouched);

        reservations.switchLink(link("a", "b"), true);

        assertThat(path(older)).hasSize(2);
        assertThat(path(newer)).containsExactly(link("a", "b"));
    }

    @Test
    void movedFlowMayReuseTheRoomThatItHeld() {
        add("b", "d", 100);
        long flow = add("a", "d", 50);
        add("b", "d", 50);

        reservations.switchLink(link("a", "b"), false);

        assertThat(path(flow)).hasSize(3);
    }

    @Test
    void everyClientThatFailsOneLinkReturnsAfterItsFlowsHaveMoved() throws Exception {
        long link = link("a", "b");
        for (int round = 0; round < 10; round++) {
            reservations.switchLink(link, true);
            views.flows().forEach(flow -> reservations.endFlow(flow.id()));
            for (int i = 0; i < 50; i++) {
                add("a", "b", 1);
            }
            var seen = Crowd.run(4, client -> {
                reservations.switchLink(link, false);
                return views.flows();
            });
            assertThat(seen).hasSize(200).allMatch(flow -> flow.links().size() == 2);
        }
    }

    @Test
    void booksAreExactAtEveryMomentThatAReaderCanSee() throws Exception {
        List<Long> links = List.of(link("a", "b"), link("b", "d"), link("c", "b"));
        Crowd.run(6, client -> {
            for (int i = 0; i < 300; i++) {
                long flow = add("a", "d", 10 + client);
                reservations.switchLink(links.get(client % 3), i % 2 == 1);
                var moment = controller.atomically(() -> Map.entry(networkView(), views.flows()));
                Books.assertExact(moment.getKey(), moment.getValue());
                reservations.endFlow(flow);
            }
            return List.of();
        });
    }
}

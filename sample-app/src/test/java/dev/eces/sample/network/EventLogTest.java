package dev.eces.sample.network;

import static org.assertj.core.api.Assertions.assertThat;

import dev.eces.spring.test.EcesTest;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.annotation.Import;

@EcesTest(systems = {RoutingSystem.class, FailoverSystem.class, EventLog.class})
@Import(SmallNetwork.class)
class EventLogTest extends WorldTest {

    @Autowired
    EventLog log;

    @Test
    void logTellsWhatHappenedToFlowsAndLinks() {
        long flow = add("a", "b", 10);
        reservations.switchLink(link("a", "b"), false);
        reservations.switchLink(link("a", "b"), false);
        reservations.switchLink(link("a", "b"), true);
        reservations.endFlow(flow);

        assertThat(texts())
                .hasSize(6)
                .containsSubsequence(
                        "Flow " + flow + " is routed over 2 links",
                        "Flow " + flow + " is routed over 1 link",
                        "Flow " + flow + " asks for 10 Mbit/s, a – b")
                .contains("Link a – b is down", "Link a – b is up again", "Flow " + flow + " has ended");
    }

    @Test
    void logKeepsOnlyTheNewestEvents() {
        for (int i = 0; i < EventLog.CAPACITY; i++) {
            add("a", "e", 1);
        }
        assertThat(texts()).hasSize(EventLog.CAPACITY);

        add("e", "d", 1);

        assertThat(texts()).hasSize(EventLog.CAPACITY).first().asString().endsWith("e – d");
    }

    private List<String> texts() {
        assertThat(controller.awaitIdle(Duration.ofSeconds(30))).isTrue();
        return log.recent().stream().map(EventLog.Event::text).toList();
    }
}

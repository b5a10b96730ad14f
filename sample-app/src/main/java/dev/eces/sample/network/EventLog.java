package dev.eces.sample.network;

import static dev.eces.core.ComponentStatus.Destroyed;
import static dev.eces.core.ComponentStatus.New;

import dev.eces.core.Component;
import dev.eces.core.Controller;
import dev.eces.core.RootSystem;
import dev.eces.core.annotations.ComponentStateIs;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.springframework.stereotype.Service;

/** Keeps the most recent events. Its listeners are async: no request waits for them, and they read final fields only. */
@Service
public class EventLog extends RootSystem {

    static final int CAPACITY = 100;

    /** One line of the log. */
    public record Event(Instant time, String text) {}

    private final Deque<Event> events = new ArrayDeque<>();

    EventLog(Controller controller) {
        super(controller);
    }

    /** The events, newest first. Waits for no commit; call it from any thread. */
    public synchronized List<Event> recent() {
        return List.copyOf(events);
    }

    // One listener hears an entity's events in order. With one for each type, a route could overtake its flow.
    @ComponentStateIs(State = New, async = true)
    void logAttach(Component component) {
        if (component instanceof Flow flow) {
            log("Flow " + flow.getId() + " asks for " + flow.mbps + " Mbit/s, " + ends(flow.source, flow.target));
        } else if (component instanceof Route route) {
            int links = route.links.size();
            log("Flow " + route.getId() + " is routed over " + links + (links == 1 ? " link" : " links"));
        } else if (component instanceof Outage outage) {
            log("Link " + ends(outage.link.source, outage.link.target) + " is down");
        }
    }

    @ComponentStateIs(State = Destroyed, async = true)
    void logFlowEnd(Flow flow) {
        log("Flow " + flow.getId() + " has ended");
    }

    @ComponentStateIs(State = Destroyed, async = true)
    void logRepair(Outage outage) {
        log("Link " + ends(outage.link.source, outage.link.target) + " is up again");
    }

    private synchronized void log(String text) {
        events.addFirst(new Event(Instant.now(), text));
        if (events.size() > CAPACITY) {
            events.removeLast();
        }
    }

    private static String ends(Node source, Node target) {
        return source.site.label() + " – " + target.site.label();
    }
}

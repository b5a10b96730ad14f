package dev.eces.sample.network;

import static dev.eces.core.ComponentStatus.Destroyed;
import static dev.eces.core.ComponentStatus.New;
import static dev.eces.sample.network.Network.entityOf;

import dev.eces.core.Component;
import dev.eces.core.Controller;
import dev.eces.core.Entity;
import dev.eces.core.RootSystem;
import dev.eces.core.annotations.ComponentStateIs;
import dev.eces.spring.worlds.PerWorld;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.springframework.stereotype.Service;

/** Keeps the most recent events. Its listeners are async: no request waits for them, and they read final fields only. */
@Service
@PerWorld
public class EventLog extends RootSystem {

    static final int CAPACITY = 100;

    /** One line of the log. */
    public record Event(Instant time, String text) {}

    private final Network network;
    private final Deque<Event> events = new ArrayDeque<>();

    EventLog(Controller controller, Network network) {
        super(controller);
        this.network = network;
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
            log("Link " + ends(outage) + " is down");
        }
    }

    @ComponentStateIs(State = Destroyed, async = true)
    void logFlowEnd(Flow flow) {
        log("Flow " + flow.getId() + " has ended");
    }

    @ComponentStateIs(State = Destroyed, async = true)
    void logRepair(Outage outage) {
        log("Link " + ends(outage) + " is up again");
    }

    private synchronized void log(String text) {
        events.addFirst(new Event(Instant.now(), text));
        if (events.size() > CAPACITY) {
            events.removeLast();
        }
    }

    private String ends(Outage outage) {
        Link link = network.link(entityOf(outage));
        return ends(link.source, link.target);
    }

    private String ends(Entity source, Entity target) {
        return network.site(source).label() + " – " + network.site(target).label();
    }
}

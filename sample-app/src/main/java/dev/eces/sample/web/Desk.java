package dev.eces.sample.web;

import static dev.eces.sample.web.Problems.badField;
import static dev.eces.sample.web.Problems.unknown;

import dev.eces.sample.network.EventLog;
import dev.eces.sample.network.Reservations;
import dev.eces.sample.network.Views;
import dev.eces.sample.network.Views.FlowView;
import dev.eces.sample.network.Views.LinkView;
import dev.eces.sample.network.Views.OriginView;
import dev.eces.sample.topology.Topology.Site;
import dev.eces.spring.worlds.NoSuchWorldException;
import dev.eces.spring.worlds.PerWorld;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Service;
import org.springframework.web.server.ResponseStatusException;

/** Serves requests inside one network's world. Entities stay here: only plain values and exceptions cross. */
@Service
@PerWorld
class Desk {

    private final Reservations reservations;
    private final Views views;
    private final EventLog eventLog;

    Desk(Reservations reservations, Views views, EventLog eventLog) {
        this.reservations = reservations;
        this.views = views;
        this.eventLog = eventLog;
    }

    public OriginView origin() {
        requireNetwork();
        return views.origin();
    }

    public Part<Site> nodes(int from) {
        return Part.of(views.nodes(), from);
    }

    public Part<LinkView> links(int from) {
        return Part.of(views.links(), from);
    }

    public FlowView addFlow(String source, String target, long mbps, @Nullable Double leaseSeconds) {
        requireNetwork();
        requireNode("source", source);
        requireNode("target", target);
        if (source.equals(target)) {
            throw badField("target", "must differ from source");
        }
        return reservations
                .addFlow(source, target, mbps, leaseSeconds)
                .flatMap(views::flow)
                .orElseThrow(() -> new ResponseStatusException(
                        HttpStatus.TOO_MANY_REQUESTS,
                        "There are " + Reservations.MAX_FLOWS + " flows, which is the limit. Delete one first."));
    }

    // By id, since flows that end between two calls would shift a position.
    public Part<FlowView> flowsAfter(long id) {
        requireNetwork();
        return Part.of(views.flows().stream().filter(flow -> flow.id() > id).toList(), 0);
    }

    public FlowView flow(long id) {
        requireNetwork();
        return views.flow(id).orElseThrow(() -> unknown("flow", id));
    }

    public void endFlow(long id) {
        requireNetwork();
        if (!reservations.endFlow(id)) {
            throw unknown("flow", id);
        }
    }

    public LinkView switchLink(long id, boolean up) {
        requireNetwork();
        reservations.switchLink(id, up);
        return views.link(id).orElseThrow(() -> unknown("link", id));
    }

    public List<EventLog.Event> events() {
        requireNetwork();
        return eventLog.recent();
    }

    private void requireNetwork() {
        if (!views.hasNetwork()) {
            throw new NoSuchWorldException("No upload has finished in this world.");
        }
    }

    private void requireNode(String field, String id) {
        if (!views.hasNode(id)) {
            throw badField(field, "is \"" + id + "\", which is no node's id. GET the network to list its nodes");
        }
    }
}

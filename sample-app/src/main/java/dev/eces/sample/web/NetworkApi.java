package dev.eces.sample.web;

import static dev.eces.sample.web.Problems.badField;
import static dev.eces.sample.web.Problems.unknown;

import dev.eces.sample.network.EventLog;
import dev.eces.sample.network.Reservations;
import dev.eces.sample.network.Views;
import dev.eces.sample.network.Views.FlowView;
import dev.eces.sample.network.Views.LinkView;
import dev.eces.sample.network.Views.NetworkView;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Positive;
import java.net.URI;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.server.ResponseStatusException;

// Without "produces", a client that cannot read the reply would be refused only after its change was made.
@RestController
@RequestMapping(path = "/api", produces = MediaType.APPLICATION_JSON_VALUE)
class NetworkApi {

    record FlowRequest(
            @NotNull String source,
            @NotNull String target,
            @NotNull @Positive Long mbps,
            @Positive @Nullable Double leaseSeconds) {}

    record LinkRequest(@NotNull Boolean up) {}

    private final Reservations reservations;
    private final Views views;
    private final EventLog eventLog;

    NetworkApi(Reservations reservations, Views views, EventLog eventLog) {
        this.reservations = reservations;
        this.views = views;
        this.eventLog = eventLog;
    }

    @GetMapping("/network")
    NetworkView network() {
        return views.network();
    }

    @PostMapping("/flows")
    ResponseEntity<FlowView> addFlow(@Valid @RequestBody FlowRequest request) {
        requireNode("source", request.source());
        requireNode("target", request.target());
        if (request.source().equals(request.target())) {
            throw badField("target", "must differ from source");
        }
        FlowView flow = reservations
                .addFlow(request.source(), request.target(), request.mbps(), request.leaseSeconds())
                .flatMap(views::flow)
                .orElseThrow(() -> new ResponseStatusException(
                        HttpStatus.TOO_MANY_REQUESTS,
                        "There are " + Reservations.MAX_FLOWS + " flows, which is the limit. Delete one first."));
        return ResponseEntity.created(URI.create("/api/flows/" + flow.id())).body(flow);
    }

    @GetMapping("/flows")
    List<FlowView> flows() {
        return views.flows();
    }

    @GetMapping("/flows/{id}")
    FlowView flow(@PathVariable long id) {
        return views.flow(id).orElseThrow(() -> unknown("flow", id));
    }

    @DeleteMapping("/flows/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void endFlow(@PathVariable long id) {
        if (!reservations.endFlow(id)) {
            throw unknown("flow", id);
        }
    }

    @PutMapping("/links/{id}")
    LinkView switchLink(@PathVariable long id, @Valid @RequestBody LinkRequest request) {
        reservations.switchLink(id, request.up());
        return views.link(id).orElseThrow(() -> unknown("link", id));
    }

    @GetMapping("/events")
    List<EventLog.Event> events() {
        return eventLog.recent();
    }

    private void requireNode(String field, String id) {
        if (!views.hasNode(id)) {
            throw badField(field, "is \"" + id + "\", which is no node's id. GET /api/network lists the nodes");
        }
    }
}

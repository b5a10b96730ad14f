package dev.eces.sample.web;

import dev.eces.sample.network.EventLog;
import dev.eces.sample.network.Views.FlowView;
import dev.eces.sample.network.Views.LinkView;
import dev.eces.sample.network.Views.NetworkView;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Positive;
import java.net.URI;
import java.util.List;
import java.util.Optional;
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

/** The flows and links of one network. The routes without a name mean the default network. */
// Without "produces", a client that cannot read the reply would be refused only after its change was made.
@RestController
@RequestMapping(
        path = {"/api", "/api/networks/{name}"},
        produces = MediaType.APPLICATION_JSON_VALUE)
class NetworkApi {

    record FlowRequest(
            @NotNull String source,
            @NotNull String target,
            @NotNull @Positive Long mbps,
            @Positive @Nullable Double leaseSeconds) {}

    record LinkRequest(@NotNull Boolean up) {}

    private final Networks networks;
    private final DefaultNetwork defaultNetwork;

    NetworkApi(Networks networks, DefaultNetwork defaultNetwork) {
        this.networks = networks;
        this.defaultNetwork = defaultNetwork;
    }

    @GetMapping("/network")
    NetworkView network(@PathVariable Optional<String> name) {
        return networks.network(name.orElseGet(defaultNetwork::whenReady));
    }

    @PostMapping("/flows")
    ResponseEntity<FlowView> addFlow(@PathVariable Optional<String> name, @Valid @RequestBody FlowRequest request) {
        FlowView flow = desk(name).addFlow(request.source(), request.target(), request.mbps(), request.leaseSeconds());
        String path = name.map(NetworksApi::pathOf).orElse("/api") + "/flows/" + flow.id();
        return ResponseEntity.created(URI.create(path)).body(flow);
    }

    @GetMapping("/flows")
    List<FlowView> flows(@PathVariable Optional<String> name) {
        return networks.flows(name.orElseGet(defaultNetwork::whenReady));
    }

    @GetMapping("/flows/{id}")
    FlowView flow(@PathVariable Optional<String> name, @PathVariable long id) {
        return desk(name).flow(id);
    }

    @DeleteMapping("/flows/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void endFlow(@PathVariable Optional<String> name, @PathVariable long id) {
        desk(name).endFlow(id);
    }

    @PutMapping("/links/{id}")
    LinkView switchLink(
            @PathVariable Optional<String> name, @PathVariable long id, @Valid @RequestBody LinkRequest request) {
        return desk(name).switchLink(id, request.up());
    }

    @GetMapping("/events")
    List<EventLog.Event> events(@PathVariable Optional<String> name) {
        return desk(name).events();
    }

    private Desk desk(Optional<String> name) {
        return networks.desk(name.orElseGet(defaultNetwork::whenReady));
    }
}

package dev.eces.sample.web;

import dev.eces.sample.network.Uploads;
import dev.eces.sample.network.Views.FlowView;
import dev.eces.sample.network.Views.NetworkView;
import dev.eces.sample.network.Views.OriginView;
import dev.eces.sample.topology.Topology;
import dev.eces.spring.worlds.NoSuchWorldException;
import dev.eces.spring.worlds.WorldUnavailableException;
import dev.eces.spring.worlds.Worlds;
import java.util.List;
import java.util.UUID;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Service;

/**
 * The networks, each a named world that may run in another process. A world is empty until an upload finishes in it,
 * and stays so if that breaks off. It then counts as no network, and the next upload under its name takes it over.
 */
@Service
class Networks {

    private final Worlds worlds;

    Networks(Worlds worlds) {
        this.worlds = worlds;
    }

    /** Returns false if the name has a network. Of those who race for a name, exactly one gets true. */
    boolean create(String name, Topology topology) {
        // Its answer decides nothing: whoever created the world may have crashed since.
        worlds.create(checked(name));
        Uploads uploads = worlds.in(name, Uploads.class);
        if (uploads.isDone()) {
            return false;
        }
        UUID upload = UUID.randomUUID();
        Part.split(topology.sites()).forEach(sites -> uploads.add(upload, sites, List.of()));
        Part.split(topology.cables()).forEach(cables -> uploads.add(upload, List.of(), cables));
        return uploads.finish(upload, topology.name(), topology.size());
    }

    void delete(String name) {
        if (!worlds.delete(checked(name))) {
            throw new NoSuchWorldException("There is nothing to delete.");
        }
    }

    List<String> names() {
        return worlds.names().stream().filter(this::isNetwork).toList();
    }

    Desk desk(String name) {
        return worlds.in(checked(name), Desk.class);
    }

    NetworkView network(String name) {
        Desk desk = desk(name);
        OriginView origin = desk.origin();
        NetworkView network = new NetworkView(
                origin.title(),
                Part.join(nodes -> desk.nodes(nodes.size())),
                Part.join(links -> desk.links(links.size())));
        if (!desk.origin().equals(origin)) {
            throw new NoSuchWorldException("The network was deleted and uploaded again while it was read.");
        }
        return network;
    }

    List<FlowView> flows(String name) {
        Desk desk = desk(name);
        return Part.join(flows -> desk.flowsAfter(
                flows.isEmpty() ? -1 : flows.get(flows.size() - 1).id()));
    }

    private boolean isNetwork(String name) {
        try {
            return worlds.in(name, Uploads.class).isDone();
        } catch (NoSuchWorldException deletedMeanwhile) {
            return false;
        } catch (WorldUnavailableException broken) {
            // It must not hide the others, and its owner may want to delete it.
            return true;
        }
    }

    private String checked(String name) {
        try {
            // This checks the name and calls nothing.
            worlds.in(name, Desk.class);
        } catch (IllegalArgumentException badName) {
            throw Problems.problem(HttpStatus.BAD_REQUEST, "name", String.valueOf(badName.getMessage()));
        }
        if (name.equals(".") || name.equals("..")) {
            throw Problems.badField("name", "must not be . or .., which browsers drop from a URL");
        }
        return name;
    }
}

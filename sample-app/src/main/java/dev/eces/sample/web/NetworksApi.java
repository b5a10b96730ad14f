package dev.eces.sample.web;

import static dev.eces.sample.web.Problems.problem;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.eces.sample.network.Views.NetworkView;
import dev.eces.sample.topology.GraphMlReader;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.net.URI;
import java.util.List;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.util.UriUtils;

/** Lists, uploads and deletes networks. */
@RestController
@RequestMapping(path = "/api/networks", produces = MediaType.APPLICATION_JSON_VALUE)
class NetworksApi {

    record Entry(String name, boolean isDefault) {}

    private final Networks networks;
    private final DefaultNetwork defaultNetwork;

    NetworksApi(Networks networks, DefaultNetwork defaultNetwork) {
        this.networks = networks;
        this.defaultNetwork = defaultNetwork;
    }

    static String pathOf(String name) {
        return "/api/networks/" + UriUtils.encode(name, UTF_8);
    }

    @GetMapping
    List<Entry> list() {
        String defaultName = defaultNetwork.whenReady();
        return networks.names().stream()
                .map(name -> new Entry(name, name.equals(defaultName)))
                .toList();
    }

    @GetMapping("/{name}")
    NetworkView network(@PathVariable String name) {
        return networks.network(name);
    }

    @PutMapping("/{name}")
    ResponseEntity<Entry> upload(@PathVariable String name, HttpServletRequest request) throws IOException {
        requireNotDefault(name);
        // The file is read before the world is created, so a bad one leaves nothing behind.
        if (!networks.create(name, GraphMlReader.readUpload(fileIn(request), name))) {
            throw problem(HttpStatus.CONFLICT, "name", "A network has this name. Choose another, or delete that one.");
        }
        return ResponseEntity.created(URI.create(pathOf(name))).body(new Entry(name, false));
    }

    @DeleteMapping("/{name}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void delete(@PathVariable String name) {
        requireNotDefault(name);
        networks.delete(name);
    }

    private void requireNotDefault(String name) {
        if (name.equals(defaultNetwork.name)) {
            throw problem(HttpStatus.CONFLICT, "name", "The default network has this name, and it stays.");
        }
    }

    private static byte[] fileIn(HttpServletRequest request) throws IOException {
        if (request.getContentLengthLong() <= GraphMlReader.MAX_BYTES) {
            byte[] file = request.getInputStream().readNBytes(GraphMlReader.MAX_BYTES + 1);
            if (file.length <= GraphMlReader.MAX_BYTES) {
                return file;
            }
        }
        throw problem(HttpStatus.CONTENT_TOO_LARGE, "body", "The body is larger than 16 MB.");
    }
}

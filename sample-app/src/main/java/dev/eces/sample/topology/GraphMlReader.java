package dev.eces.sample.topology;

import dev.eces.sample.topology.GraphMlDocument.Item;
import dev.eces.sample.topology.Topology.Cable;
import dev.eces.sample.topology.Topology.Site;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.Resource;
import org.springframework.util.StringUtils;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;

/** Turns a GraphML file into a {@link Topology}, or throws {@link TopologyException}. */
public final class GraphMlReader {

    /** The size of the largest file. */
    public static final int MAX_BYTES = 16 * 1024 * 1024;

    // Of an id or a label. A hundred events that name two nodes each must fit into a call.
    private static final int MAX_TEXT = 5_000;
    private static final long DEFAULT_MBPS = 1_000;
    private static final double MAX_BITS_PER_SECOND = 1e18;
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d++\\.?+\\d*+|\\.\\d++)([eE][-+]?\\d{1,2})?");
    // What NetworkX and Gephi write for a value that is missing.
    private static final Pattern MISSING = Pattern.compile("(?i)nan|none|null");
    // The same for a name, where the letter case matters: Nan is a town.
    private static final Set<String> NAMELESS = Set.of("None", "none", "null", "NULL", "NaN", "nan");

    private GraphMlReader() {}

    /** Reads a file that was uploaded under a name. */
    public static Topology readUpload(byte[] bytes, String name) {
        return read(bytes, "the request's body", name);
    }

    static Topology read(Resource file) {
        String source = file.getDescription();
        if (!file.exists()) {
            throw new TopologyException(source, "there is no such file.");
        }
        try (InputStream in = file.getInputStream()) {
            String fileName = StringUtils.stripFilenameExtension(Objects.toString(file.getFilename(), ""));
            return read(in.readNBytes(MAX_BYTES + 1), source, fileName);
        } catch (AccessDeniedException e) {
            throw new TopologyException(source, "this user may not read it.");
        } catch (IOException e) {
            throw new TopologyException(source, String.valueOf(e.getMessage()));
        }
    }

    private static Topology read(byte[] bytes, String source, String fileName) {
        if (bytes.length == 0) {
            throw new TopologyException(source, "it is empty.");
        }
        if (bytes.length > MAX_BYTES) {
            throw new TopologyException(source, "it is larger than 16 MB.");
        }
        try {
            return toTopology(GraphMlDocument.parse(bytes), fileName);
        } catch (SAXParseException e) {
            throw new TopologyException(source, "line " + Math.max(1, e.getLineNumber()) + ": " + e.getMessage());
        } catch (SAXException | IOException e) {
            throw new TopologyException(source, String.valueOf(e.getMessage()));
        }
    }

    private static Topology toTopology(GraphMlDocument document, String fileName) throws SAXException {
        Map<String, Site> sites = new LinkedHashMap<>();
        for (Item node : document.items("node")) {
            Site site = toSite(node);
            if (sites.put(site.id(), site) != null) {
                throw node.error("a second node has the id \"" + site.id() + "\".");
            }
        }
        if (sites.isEmpty()) {
            throw new SAXException("it has no nodes.");
        }
        List<Cable> cables = new ArrayList<>();
        for (Item edge : document.items("edge")) {
            Cable cable = new Cable(edge.attribute("source"), edge.attribute("target"), capacityMbps(edge));
            for (String end : List.of(cable.source(), cable.target())) {
                if (!sites.containsKey(end)) {
                    throw edge.error("an edge ends at \"" + end + "\", which is no node's id.");
                }
            }
            if (!cable.source().equals(cable.target())) {
                cables.add(cable);
            }
        }
        String name = document.items("graph").stream()
                .findFirst()
                .flatMap(graph -> name(graph, "label").or(() -> name(graph, "name")))
                .orElse(fileName);
        return new Topology(name, List.copyOf(sites.values()), List.copyOf(cables));
    }

    private static Site toSite(Item node) throws SAXException {
        String id = node.attribute("id");
        if (id.length() > MAX_TEXT) {
            throw node.error("a node's id has more than " + MAX_TEXT + " characters.");
        }
        String label = name(node, "label")
                .or(() -> name(node, GraphMlDocument.DRAWN_LABEL))
                .orElse(id);
        Double latitude = number(node, "Latitude");
        Double longitude = number(node, "Longitude");
        return latitude == null || longitude == null
                ? new Site(id, label, null, null)
                : new Site(id, label, latitude, longitude);
    }

    private static Optional<String> name(Item item, String key) {
        return item.data(key)
                .filter(text -> !NAMELESS.contains(text))
                .map(text -> StringUtils.truncate(text, MAX_TEXT));
    }

    private static long capacityMbps(Item edge) throws SAXException {
        Double bitsPerSecond = number(edge, "LinkSpeedRaw");
        if (bitsPerSecond == null) {
            return DEFAULT_MBPS;
        }
        if (bitsPerSecond < 0 || bitsPerSecond > MAX_BITS_PER_SECOND) {
            throw edge.error("LinkSpeedRaw is " + bitsPerSecond + ", but must be between 0 and 1e18 bit/s.");
        }
        return (long) Math.ceil(bitsPerSecond / 1e6);
    }

    private static @Nullable Double number(Item item, String name) throws SAXException {
        String text = item.data(name).orElse(null);
        if (text == null || MISSING.matcher(text).matches()) {
            return null;
        }
        if (!NUMBER.matcher(text).matches() || Double.isInfinite(Double.parseDouble(text))) {
            throw item.error(name + " is \"" + StringUtils.truncate(text) + "\". Write a plain number, such as 47.5.");
        }
        return Double.valueOf(text);
    }
}

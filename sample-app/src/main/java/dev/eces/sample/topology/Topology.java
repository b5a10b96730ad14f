package dev.eces.sample.topology;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A network as its file describes it. Site ids are unique, and each cable joins two different sites. */
public record Topology(String name, List<Site> sites, List<Cable> cables) {

    /** A node of the file. It has both coordinates or neither. */
    public record Site(
            String id,
            String label,
            @Nullable Double latitude,
            @Nullable Double longitude) {

        private String describe() {
            return "a node \"" + id + "\" with the label \"" + label + "\""
                    + (latitude == null ? "" : " at " + latitude + ", " + longitude);
        }
    }

    /** An edge of the file, between two site ids. */
    public record Cable(String source, String target, long capacityMbps) {

        private String describe() {
            boolean inOrder = source.compareTo(target) < 0;
            return "a link of " + capacityMbps + " Mbit/s between \"" + (inOrder ? source : target) + "\" and \""
                    + (inOrder ? target : source) + "\"";
        }
    }

    /** The number of sites and cables together. */
    public int size() {
        return sites.size() + cables.size();
    }

    /** Stops start-up unless a stored world has these nodes and links. Their order and a link's direction may differ. */
    public void requireSameAs(List<Site> storedSites, List<Cable> storedCables) {
        Map<String, Integer> surplus = new LinkedHashMap<>();
        parts(sites, cables).forEach(part -> surplus.merge(part, 1, Integer::sum));
        parts(storedSites, storedCables).forEach(part -> surplus.merge(part, -1, Integer::sum));
        surplus.forEach((part, count) -> {
            if (count != 0) {
                throw new ChangedTopologyException(
                        count > 0
                                ? "the file has " + part + ", which the stored world lacks."
                                : "the stored world has " + part + ", which the file lacks.");
            }
        });
    }

    private static Stream<String> parts(List<Site> sites, List<Cable> cables) {
        return Stream.concat(sites.stream().map(Site::describe), cables.stream().map(Cable::describe));
    }
}

package dev.eces.sample.topology;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A network as its file describes it. Site ids are unique, and each cable joins two different sites. */
public record Topology(String name, List<Site> sites, List<Cable> cables) {

    /** A node of the file. It has both coordinates or neither. */
    public record Site(
            String id,
            String label,
            @Nullable Double latitude,
            @Nullable Double longitude) {}

    /** An edge of the file, between two site ids. */
    public record Cable(String source, String target, long capacityMbps) {}
}

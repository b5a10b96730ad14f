package dev.eces.sample.topology;

import java.util.Objects;
import org.springframework.core.env.Environment;
import org.springframework.core.io.ClassPathResource;
import org.springframework.core.io.Resource;
import org.springframework.util.StringUtils;

/** Names the default network after its file, so that starting with another file leaves this one's flows alone. */
public final class NetworkName {

    static final String PROPERTY = "sample.network";

    private NetworkName() {}

    /** The name that the user has set, or else the file's. */
    public static String in(Environment environment) {
        return environment.getProperty(PROPERTY, of(TopologyConfiguration.file(environment)));
    }

    private static String of(Resource file) {
        if (file instanceof ClassPathResource) {
            return "built-in";
        }
        // A world's name has 1 to 200 characters and no control character. A file's may be longer or odder.
        return StringUtils.truncate(
                Objects.toString(file.getFilename(), "unnamed").replaceAll("\\p{Cc}", "_"), 180);
    }
}

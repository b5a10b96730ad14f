package dev.eces.cluster;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.util.StringUtils;

/**
 * The settings under {@code eces.cluster}.
 *
 * @param seeds Nodes to join, each as host:port. Without them or a discovery method, there is no cluster.
 * @param host Name or address under which the other nodes reach this one.
 * @param port Port on which the other nodes reach this one.
 * @param sslBundle Name of the SSL bundle for mutual TLS between nodes. It needs a key and a trust store.
 * @param insecure Whether to run without TLS off loopback, so that whoever reaches the port can call any world.
 * @param pekko Settings for Apache Pekko, without its own prefix.
 */
@ConfigurationProperties("eces.cluster")
record ClusterProperties(
        @DefaultValue List<String> seeds,
        @DefaultValue("127.0.0.1") String host,
        @DefaultValue("7355") int port,
        @Nullable String sslBundle,
        @DefaultValue("false") boolean insecure,
        @DefaultValue Map<String, String> pekko) {

    boolean hasDiscovery() {
        return StringUtils.hasText(pekko.get("discovery.method"))
                || StringUtils.hasText(
                        pekko.get("management.cluster.bootstrap.contact-point-discovery.discovery-method"));
    }

    boolean hasTls() {
        return StringUtils.hasText(sslBundle);
    }

    /** Leaves out Pekko's settings, which may hold secrets. */
    @Override
    public String toString() {
        return "ClusterProperties[seeds=" + seeds + ", host=" + host + ", port=" + port + "]";
    }
}

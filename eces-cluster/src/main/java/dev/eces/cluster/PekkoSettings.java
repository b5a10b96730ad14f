package dev.eces.cluster;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import dev.eces.spring.internal.WiringException;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.pekko.actor.ActorSystem;
import org.apache.pekko.actor.Address;
import org.apache.pekko.actor.BootstrapSetup;
import org.apache.pekko.actor.setup.ActorSystemSetup;
import org.apache.pekko.remote.artery.tcp.SSLEngineProviderSetup;
import org.apache.pekko.util.Version;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.context.properties.source.InvalidConfigurationPropertyValueException;
import org.springframework.boot.ssl.SslBundles;
import org.springframework.core.NestedExceptionUtils;

/** Turns the application's settings into Pekko's. Making one checks them, and opens no socket and looks up no name. */
final class PekkoSettings {
    private static final Logger logger = LoggerFactory.getLogger(ClusterNode.class);
    private static final String SYSTEM = "eces";
    private static final String ARTERY = "pekko.remote.artery.";
    private static final Pattern LOOPBACK = Pattern.compile("localhost|127(\\.\\d{1,3}){3}|\\[::1]");
    private static final int HIGHEST_PORT = 65_535;

    final Config config;
    final List<Address> seeds;
    final @Nullable Discovery discovery;
    private final @Nullable BundleTls tls;
    private final ClassLoader loader;

    PekkoSettings(
            ClusterProperties properties, @Nullable String version, @Nullable SslBundles bundles, ClassLoader loader) {
        this.loader = loader;
        this.seeds = properties.seeds().stream().map(PekkoSettings::seed).toList();
        this.discovery = seeds.isEmpty() ? new Discovery(loader) : null;
        this.config = configOf(properties, version, loader);
        this.tls = properties.hasTls() ? new BundleTls(Objects.requireNonNull(properties.sslBundle()), bundles) : null;
        if (tls == null && !properties.insecure()) {
            requireLoopback();
        }
    }

    /** Opens the node's port. */
    ActorSystem start() {
        ActorSystemSetup setup =
                ActorSystemSetup.create(BootstrapSetup.create(config).withClassloader(loader));
        BundleTls engines = tls;
        try {
            return ActorSystem.create(
                    SYSTEM, engines == null ? setup : setup.withSetup(SSLEngineProviderSetup.create(any -> engines)));
        } catch (Exception failure) {
            throw new WiringException(
                    "This node cannot start at %s:%s: %s"
                            .formatted(
                                    config.getString(ARTERY + "canonical.hostname"),
                                    config.getString(ARTERY + "canonical.port"),
                                    NestedExceptionUtils.getMostSpecificCause(failure)),
                    "Check that eces.cluster.host is an address of this machine, that eces.cluster.port is free, and"
                            + " what is set under eces.cluster.pekko.",
                    failure);
        }
    }

    private static Config configOf(ClusterProperties properties, @Nullable String version, ClassLoader loader) {
        if (properties.port() < 0 || properties.port() > HIGHEST_PORT) {
            throw new InvalidConfigurationPropertyValueException(
                    "eces.cluster.port", properties.port(), "A port lies between 0 and " + HIGHEST_PORT + ".");
        }
        String host = properties.host().strip();
        if (host.isEmpty() || host.equals("0.0.0.0") || host.equals("::") || host.equals("[::]")) {
            throw new InvalidConfigurationPropertyValueException(
                    "eces.cluster.host",
                    host,
                    "The other nodes must be able to reach this one under it. To listen on all interfaces, set"
                            + " eces.cluster.pekko.remote.artery.bind.hostname.");
        }
        Map<String, Object> derived = new HashMap<>();
        derived.put(
                ARTERY + "canonical.hostname", host.contains(":") && !host.startsWith("[") ? "[" + host + "]" : host);
        derived.put(ARTERY + "canonical.port", properties.port());
        derived.put("pekko.management.http.hostname", host);
        if (version != null && isComparable(version)) {
            derived.put("pekko.cluster.app-version", version);
        }
        Properties passed = new Properties();
        properties.pekko().forEach((key, value) -> passed.put("pekko." + key, value));
        return ConfigFactory.parseResources(PekkoSettings.class, "fixed.conf")
                .withFallback(
                        ConfigFactory.parseMap(Map.of(ARTERY + "transport", properties.hasTls() ? "tls-tcp" : "tcp")))
                .withFallback(ConfigFactory.parseProperties(passed))
                .withFallback(ConfigFactory.parseMap(derived))
                .withFallback(ConfigFactory.parseResources(PekkoSettings.class, "defaults.conf"))
                .withFallback(ConfigFactory.defaultReferenceUnresolved(loader))
                .withFallback(ConfigFactory.systemProperties().withoutPath("pekko"))
                .resolve();
    }

    // Pekko parses a version only when it first compares two.
    private static boolean isComparable(String version) {
        try {
            var unused = new Version(version).compareTo(Version.Zero());
            return true;
        } catch (RuntimeException unreadable) {
            logger.warn(
                    "The application's version '{}' is not like 1.2.3, so worlds will not prefer newer nodes. Set"
                            + " spring.application.version.",
                    version);
            return false;
        }
    }

    private static Address seed(String text) {
        try {
            URI uri = new URI("pekko://" + text.strip());
            if (uri.getHost() != null
                    && uri.getPort() > 0
                    && uri.getPort() <= HIGHEST_PORT
                    && text.strip().equals(uri.getHost() + ":" + uri.getPort())) {
                return new Address("pekko", SYSTEM, uri.getHost(), uri.getPort());
            }
        } catch (URISyntaxException malformed) {
            // Refused below.
        }
        throw new InvalidConfigurationPropertyValueException(
                "eces.cluster.seeds", text, "Each seed must be host:port, such as 127.0.0.1:7355.");
    }

    private void requireLoopback() {
        Stream.concat(
                        Stream.of(
                                config.getString(ARTERY + "canonical.hostname"),
                                config.getString(ARTERY + "bind.hostname")),
                        seeds.stream().map(seed -> seed.getHost().orElseThrow()))
                .filter(host -> !host.isEmpty() && !LOOPBACK.matcher(host).matches())
                .findFirst()
                .ifPresent(host -> {
                    throw new WiringException(
                            "The cluster's address " + host
                                    + " is not on loopback, and there is no TLS between the nodes."
                                    + " Whoever reached the port could join, and call any world.",
                            "Set eces.cluster.ssl-bundle to an SSL bundle with a key and a trust store. If the network"
                                    + " already keeps all others out, set eces.cluster.insecure=true.");
                });
    }
}

package dev.eces.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.typesafe.config.Config;
import dev.eces.spring.internal.WiringException;
import java.security.KeyStore;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.source.InvalidConfigurationPropertyValueException;
import org.springframework.boot.context.properties.source.MapConfigurationPropertySource;
import org.springframework.boot.ssl.DefaultSslBundleRegistry;
import org.springframework.boot.ssl.SslBundle;
import org.springframework.boot.ssl.SslStoreBundle;
import org.springframework.boot.test.context.FilteredClassLoader;

/** No test here starts Pekko, so the addresses are only text. */
class PekkoSettingsTest {
    private final DefaultSslBundleRegistry bundles = new DefaultSslBundleRegistry();
    private ClassLoader loader = getClass().getClassLoader();
    private String version;

    private PekkoSettings settings(String... properties) {
        Map<String, String> source = new HashMap<>(Map.of("eces.cluster.seeds", "127.0.0.1:7355"));
        Stream.of(properties)
                .map(each -> each.split("=", 2))
                .forEach(each -> source.put("eces.cluster." + each[0], each[1]));
        Binder binder = new Binder(new MapConfigurationPropertySource(source));
        return new PekkoSettings(
                binder.bindOrCreate("eces.cluster", ClusterProperties.class), version, bundles, loader);
    }

    private static SslBundle bundle(boolean withTrust) throws Exception {
        KeyStore empty = KeyStore.getInstance("PKCS12");
        empty.load(null, null);
        return SslBundle.of(SslStoreBundle.of(empty, "", withTrust ? empty : null));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "host=192.0.2.1",
                "host=127.0.0.1.invalid",
                "host=2001:db8::1",
                "seeds=127.0.0.1:7355,192.0.2.1:7355",
                "pekko.remote.artery.bind.hostname=0.0.0.0",
                "pekko.remote.artery.canonical.hostname=<getHostAddress>"
            })
    void addressOffLoopbackNeedsTlsOrTheWordInsecure(String setting) throws Exception {
        bundles.registerBundle("nodes", bundle(true));

        assertThatThrownBy(() -> settings(setting))
                .isInstanceOf(WiringException.class)
                .hasMessageContainingAll("not on loopback", "eces.cluster.ssl-bundle", "eces.cluster.insecure");
        assertThatNoException().isThrownBy(() -> settings(setting, "insecure=true"));
        assertThatNoException().isThrownBy(() -> settings(setting, "ssl-bundle=nodes"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"host=localhost", "host=127.0.0.2", "host=::1", "seeds=[::1]:7355, localhost:7356"})
    void loopbackNeedsNoTls(String setting) {
        assertThat(settings(setting).config.getString("pekko.remote.artery.transport"))
                .isEqualTo("tcp");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "seeds=127.0.0.1",
                "seeds=pekko://eces@127.0.0.1:1",
                "seeds=localhost:70000",
                "port=-1",
                "host=0.0.0.0"
            })
    void badAddressIsRefusedWithItsProperty(String setting) {
        assertThatThrownBy(() -> settings(setting))
                .isInstanceOf(InvalidConfigurationPropertyValueException.class)
                .hasMessageContaining("eces.cluster." + setting.substring(0, setting.indexOf('=')));
    }

    @Test
    void settingsReachPekkoButCannotUndoWhatThePromisesRestOn() throws Exception {
        bundles.registerBundle("nodes", bundle(true));

        Config pekko = settings(
                        "ssl-bundle=nodes",
                        "pekko.cluster.split-brain-resolver.stable-after=20s",
                        "pekko.cluster.roles[0]=blue",
                        "pekko.actor.allow-java-serialization=on",
                        "pekko.coordinated-shutdown.exit-jvm=on",
                        "pekko.remote.artery.transport=tcp")
                .config
                .getConfig("pekko");

        assertThat(pekko.getDuration("cluster.split-brain-resolver.stable-after"))
                .hasSeconds(20);
        assertThat(pekko.getStringList("cluster.roles")).containsExactly("blue");
        assertThat(pekko.getBoolean("actor.allow-java-serialization")).isFalse();
        assertThat(pekko.getBoolean("coordinated-shutdown.exit-jvm")).isFalse();
        assertThat(pekko.getString("remote.artery.transport")).isEqualTo("tls-tcp");
    }

    @Test
    void versionThatPekkoCannotCompareIsLeftOut() {
        version = "1.4.0-SNAPSHOT";
        assertThat(settings().config.getString("pekko.cluster.app-version")).isEqualTo(version);
        version = "1.2.3.4.5";
        assertThat(settings().config.getString("pekko.cluster.app-version")).isEqualTo("0.0.0");
    }

    @Test
    void bundleMustExistAndSayWhomToTrust() throws Exception {
        bundles.registerBundle("open", bundle(false));

        assertThatThrownBy(() -> settings("ssl-bundle=nodes")).hasMessageContaining("'nodes', which does not exist");
        assertThatThrownBy(() -> settings("ssl-bundle=open"))
                .hasMessageContaining("lacks a key store or a trust store");
    }

    @Test
    void serverAsksForTheClientsCertificate() throws Exception {
        bundles.registerBundle("nodes", bundle(true));

        assertThat(new BundleTls("nodes", bundles)
                        .createServerSSLEngine("127.0.0.1", 7355)
                        .getNeedClientAuth())
                .isTrue();
    }

    @Test
    void discoveryWithoutClusterBootstrapSaysWhatToAdd() {
        loader = new FilteredClassLoader("org.apache.pekko.management");

        assertThatThrownBy(() -> settings("seeds=", "pekko.discovery.method=config"))
                .isInstanceOf(WiringException.class)
                .hasMessageContaining("pekko-management-cluster-bootstrap");
    }
}

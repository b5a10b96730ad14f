package dev.eces.cluster;

import dev.eces.spring.internal.WiringException;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLSession;
import org.apache.pekko.remote.artery.tcp.SSLEngineProvider;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.ssl.SslBundle;
import org.springframework.boot.ssl.SslBundles;
import scala.Option;

/** Mutual TLS from an SSL bundle. A node is whoever has a trusted certificate, whatever name is in it. */
final class BundleTls implements SSLEngineProvider {
    private volatile Keys keys;

    private record Keys(SslBundle bundle, SSLContext context) {}

    BundleTls(String name, @Nullable SslBundles bundles) {
        if (bundles == null || !bundles.getBundleNames().contains(name)) {
            throw new WiringException(
                    "eces.cluster.ssl-bundle names the SSL bundle '" + name + "', which does not exist.",
                    "Define it under spring.ssl.bundle.pem." + name + " or spring.ssl.bundle.jks." + name + ".");
        }
        keys = keysOf(name, bundles.getBundle(name));
        bundles.addBundleUpdateHandler(name, renewed -> keys = keysOf(name, renewed));
    }

    // Without a trust store, the JVM would trust every public authority.
    private static Keys keysOf(String name, SslBundle bundle) {
        if (bundle.getStores().getKeyStore() == null || bundle.getStores().getTrustStore() == null) {
            throw new WiringException(
                    "The SSL bundle '" + name + "' lacks a key store or a trust store, and nodes need both.",
                    "Give it this node's key, and a trust store with only the authority that signs the nodes' keys.");
        }
        return new Keys(bundle, bundle.createSslContext());
    }

    @Override
    public SSLEngine createServerSSLEngine(String host, int port) {
        SSLEngine engine = engine(host, port, false);
        engine.setNeedClientAuth(true);
        return engine;
    }

    @Override
    public SSLEngine createClientSSLEngine(String host, int port) {
        return engine(host, port, true);
    }

    private SSLEngine engine(String host, int port, boolean client) {
        Keys current = keys;
        SSLEngine engine = current.context().createSSLEngine(host, port);
        engine.setUseClientMode(client);
        String[] protocols = current.bundle().getOptions().getEnabledProtocols();
        String[] ciphers = current.bundle().getOptions().getCiphers();
        if (protocols != null) {
            engine.setEnabledProtocols(protocols);
        }
        if (ciphers != null) {
            engine.setEnabledCipherSuites(ciphers);
        }
        return engine;
    }

    @Override
    public Option<Throwable> verifyClientSession(String host, SSLSession session) {
        return Option.empty();
    }

    @Override
    public Option<Throwable> verifyServerSession(String host, SSLSession session) {
        return Option.empty();
    }
}

package dev.eces.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.List;

/** A self-signed key that keytool has made, and a trust store with its certificate. */
record Certificates(Path keys, Path trust) {
    private static final String PASSWORD = "for-tests";

    static Certificates make(Path folder, String name) throws Exception {
        Certificates made = new Certificates(folder.resolve(name + ".p12"), folder.resolve(name + "-trust.p12"));
        String keytool =
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString();
        String options = "-genkeypair -keyalg EC -alias node -dname CN=" + name + " -storepass " + PASSWORD;
        List<String> command = new ArrayList<>(List.of(keytool, "-keystore", made.keys.toString()));
        command.addAll(List.of(options.split(" ")));
        Path output = folder.resolve(name + ".txt");
        Process process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        assertThat(process.waitFor()).as(Files.readString(output)).isZero();

        KeyStore trust = KeyStore.getInstance("PKCS12");
        trust.load(null, null);
        trust.setCertificateEntry(
                "node",
                KeyStore.getInstance(made.keys.toFile(), PASSWORD.toCharArray()).getCertificate("node"));
        try (OutputStream file = Files.newOutputStream(made.trust)) {
            trust.store(file, PASSWORD.toCharArray());
        }
        return made;
    }

    String[] settingsTrusting(Certificates trusted) {
        String bundle = "spring.ssl.bundle.jks.nodes.";
        return new String[] {
            "eces.cluster.ssl-bundle=nodes",
            bundle + "keystore.location=file:" + keys,
            bundle + "keystore.password=" + PASSWORD,
            bundle + "truststore.location=file:" + trusted.trust,
            bundle + "truststore.password=" + PASSWORD
        };
    }
}

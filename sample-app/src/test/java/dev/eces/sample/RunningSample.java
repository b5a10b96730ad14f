package dev.eces.sample;

import dev.eces.sample.topology.NetworkName;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.util.FileSystemUtils;

/** The whole sample in this JVM, on a free port. */
final class RunningSample extends SampleClient implements AutoCloseable {

    private final ConfigurableApplicationContext context;
    private Path temporaryFolder;

    private RunningSample(ConfigurableApplicationContext context) {
        super("http://127.0.0.1:" + context.getEnvironment().getProperty("local.server.port")
                + context.getEnvironment().getProperty("server.servlet.context-path", ""));
        this.context = context;
    }

    static RunningSample quiet(String... arguments) {
        return fresh("", false, arguments);
    }

    static RunningSample withDemoTraffic(String... arguments) {
        return fresh("", true, arguments);
    }

    static RunningSample on(Path topology, String... arguments) {
        return fresh(topology.toString(), false, arguments);
    }

    static RunningSample onZoo(String name) {
        return on(Zoo.folder().resolve(name + ".graphml"));
    }

    /** Keeps its database in the folder, and leaves it there. */
    static RunningSample storedIn(Path folder, String... arguments) {
        Stream<String> always =
                Stream.of("--server.port=0", "--logging.level.root=warn", "--eces.store.url=" + databaseIn(folder));
        return new RunningSample(SpringApplication.run(
                new Class<?>[] {SampleApplication.class, Backstage.class, Backstage.Door.class},
                Stream.concat(always, Stream.of(arguments)).toArray(String[]::new)));
    }

    static String databaseIn(Path folder) {
        return "jdbc:sqlite:" + folder.resolve("eces.db");
    }

    private static RunningSample fresh(String topology, boolean demoTraffic, String... arguments) {
        try {
            Path folder = Files.createTempDirectory("eces-sample");
            RunningSample sample = storedIn(
                    folder,
                    Stream.concat(
                                    Stream.of("--sample.topology=" + topology, "--sample.demo-traffic=" + demoTraffic),
                                    Stream.of(arguments))
                            .toArray(String[]::new));
            sample.temporaryFolder = folder;
            return sample;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    <T> T bean(Class<T> type) {
        return context.getBean(type);
    }

    /** A bean of the default network's world. */
    <T> T worldBean(Class<T> type) {
        return worldBean(NetworkName.in(context.getEnvironment()), type);
    }

    <T> T worldBean(String world, Class<T> type) {
        return bean(Backstage.class).worlds.get(world).getBean(type);
    }

    @Override
    public void close() {
        context.close();
        if (temporaryFolder != null) {
            FileSystemUtils.deleteRecursively(temporaryFolder.toFile());
        }
    }
}

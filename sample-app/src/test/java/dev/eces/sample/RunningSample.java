package dev.eces.sample;

import java.nio.file.Path;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ConfigurableApplicationContext;

/** The whole sample in this JVM, on a free port. */
final class RunningSample extends SampleClient implements AutoCloseable {

    private final ConfigurableApplicationContext context;

    private RunningSample(ConfigurableApplicationContext context) {
        super("http://127.0.0.1:" + context.getEnvironment().getProperty("local.server.port"));
        this.context = context;
    }

    static RunningSample quiet() {
        return start("", false);
    }

    static RunningSample withDemoTraffic() {
        return start("", true);
    }

    static RunningSample on(Path topology) {
        return start(topology.toString(), false);
    }

    static RunningSample onZoo(String name) {
        return on(Zoo.folder().resolve(name + ".graphml"));
    }

    private static RunningSample start(String topology, boolean demoTraffic) {
        return new RunningSample(SpringApplication.run(
                SampleApplication.class,
                "--server.port=0",
                "--logging.level.root=warn",
                "--sample.topology=" + topology,
                "--sample.demo-traffic=" + demoTraffic));
    }

    <T> T bean(Class<T> type) {
        return context.getBean(type);
    }

    @Override
    public void close() {
        context.close();
    }
}

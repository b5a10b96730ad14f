package dev.eces.bench.cluster;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import dev.eces.cluster.LocalNode;
import dev.eces.store.testing.TestDatabase;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.apache.pekko.actor.AbstractActor;
import org.apache.pekko.actor.ActorRef;
import org.apache.pekko.actor.ActorSystem;
import org.apache.pekko.actor.Props;
import org.apache.pekko.pattern.Patterns;
import org.apache.pekko.serialization.Serialization;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** A short text to another node and back. Both nodes are in this JVM, and talk over TCP on loopback. */
public final class Remote {
    private static final String TEXT = "a short argument";

    private Remote() {}

    private static void expect(String expected, Object actual) {
        if (!expected.equals(actual)) {
            throw new IllegalStateException(
                    "The benchmark did not do its work: expected " + expected + ", found " + actual + ".");
        }
    }

    /** On two cores, the compiler needs this long for Pekko's streams. */
    @State(Scope.Benchmark)
    @BenchmarkMode(Mode.AverageTime)
    @OutputTimeUnit(TimeUnit.NANOSECONDS)
    @Fork(2)
    @Warmup(iterations = 5, time = 4)
    @Measurement(iterations = 6, time = 1)
    public abstract static class RoundTrip {}

    public static class Call extends RoundTrip {
        /** The Spring module's test libraries are on the class path. */
        private static final String[] WITHOUT_JDBC = {
            "spring.autoconfigure.exclude=org.springframework.boot.autoconfigure.jdbc.DataSourceAutoConfiguration",
            "spring.flyway.enabled=false",
            "spring.liquibase.enabled=false"
        };

        private TestDatabase database;
        private LocalNode host;
        private LocalNode caller;

        @Setup
        public void start() {
            database = TestDatabase.create(TestDatabase.Kind.POSTGRES);
            host = LocalNode.first(database, WITHOUT_JDBC);
            host.worlds().create("far");
            caller = host.another(database, WITHOUT_JDBC);
            expect(host.address(), caller.ledger("far").node());
        }

        @Benchmark
        public void run() {
            expect(TEXT, caller.ledger("far").repeat(TEXT, 1));
        }

        @TearDown
        public void stop() {
            String node = caller.ledger("far").node();
            database.close();
            expect(host.address(), node);
        }
    }

    /** Pekko's remoting in its default settings, with no cluster and no sharding, to an actor that is known already. */
    public static class Ask extends RoundTrip {
        private static final Duration TIMEOUT = Duration.ofSeconds(30);

        private ActorSystem host;
        private ActorSystem caller;
        private ActorRef echo;

        @Setup
        public void start() {
            Config config = ConfigFactory.parseString("""
                    pekko.loglevel = ERROR
                    pekko.fail-mixed-versions = off
                    pekko.actor.provider = remote
                    pekko.remote.artery.canonical { hostname = "127.0.0.1", port = 0 }
                    """);
            host = ActorSystem.create("host", config);
            caller = ActorSystem.create("caller", config);
            String path = Serialization.serializedActorPath(host.actorOf(Props.create(Echo.class, Echo::new)));
            echo = caller.actorSelection(path)
                    .resolveOne(TIMEOUT)
                    .toCompletableFuture()
                    .join();
        }

        @Benchmark
        public void run() {
            expect(TEXT, Patterns.ask(echo, TEXT, TIMEOUT).toCompletableFuture().join());
        }

        @TearDown
        public void stop() {
            for (ActorSystem system : List.of(caller, host)) {
                system.terminate();
                system.getWhenTerminated().toCompletableFuture().join();
            }
        }
    }

    static final class Echo extends AbstractActor {
        @Override
        public Receive createReceive() {
            return receiveBuilder()
                    .match(String.class, text -> getSender().tell(text, getSelf()))
                    .build();
        }
    }
}

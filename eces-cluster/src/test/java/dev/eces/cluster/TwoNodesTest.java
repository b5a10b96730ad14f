package dev.eces.cluster;

import static dev.eces.cluster.NodeProcess.patiently;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.eces.cluster.ledger.Ledgers;
import dev.eces.core.Component;
import dev.eces.core.Controller;
import dev.eces.core.Entity;
import dev.eces.spring.internal.calls.Call;
import dev.eces.spring.internal.calls.Reply;
import dev.eces.spring.internal.health.HealthCheck;
import dev.eces.spring.internal.worlds.Members;
import dev.eces.spring.internal.worlds.Node;
import dev.eces.spring.internal.worlds.OpenWorld;
import dev.eces.spring.worlds.NoSuchWorldException;
import dev.eces.spring.worlds.WorldUnavailableException;
import dev.eces.spring.worlds.Worlds;
import dev.eces.store.Store;
import dev.eces.store.StoreException;
import dev.eces.store.testing.OnDatabases;
import dev.eces.store.testing.TestDatabase;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.slf4j.MDC;
import org.springframework.boot.availability.AvailabilityChangeEvent;
import org.springframework.boot.availability.LivenessState;
import org.springframework.boot.availability.ReadinessState;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ApplicationEvent;
import org.springframework.context.ApplicationListener;
import org.springframework.context.ConfigurableApplicationContext;

/** Nodes in the test's own JVM, where it can put code into their worlds. Each test shares a cluster among its steps. */
class TwoNodesTest {
    private final ExecutorService threads = Executors.newCachedThreadPool();

    @AfterEach
    void stopThreads() {
        threads.shutdownNow();
    }

    @OnDatabases(TestDatabase.Kind.POSTGRES)
    void worldOnAnotherNodeBehavesAsOneOnThis(TestDatabase database) {
        LocalNode first = LocalNode.first(database, "spring.application.version=1.2.3");
        assertThat(first.worlds().create("a")).isTrue();
        LocalNode second = first.another(database, "spring.application.version=1.2.3");

        assertThat(second.worlds().create("a")).isFalse();
        assertThat(second.worlds().names()).containsExactly("a");
        assertThat(second.ledger("a").add("1")).isEqualTo(first.address());
        assertThat(second.members().nodeOf("a")).isEqualTo(first.address());
        exceptionAndMdcCross(first, second);
        onlyPublicMethodsOfPerWorldBeansRun(second);
        healthShowsTheMembers(first, second);
        ownWorldIsPrivateAndNotStored(second, database);
        callFailsWhenItsWorldIsTakenAwayUnderIt(first, second, database);

        assertThat(second.worlds().delete("a")).isTrue();
        assertThatThrownBy(second.ledger("a")::ids).isInstanceOf(NoSuchWorldException.class);
        assertThat(first.context().getBean(Node.class).names()).isEmpty();
    }

    private static void exceptionAndMdcCross(LocalNode host, LocalNode caller) {
        host.stage().cues.put("throw", () -> {
            throw new IllegalArgumentException("no, " + MDC.get("user"));
        });
        try (MDC.MDCCloseable user = MDC.putCloseable("user", "Ada")) {
            assertThatThrownBy(() -> caller.ledger("a").act("throw"))
                    .isExactlyInstanceOf(IllegalArgumentException.class)
                    .hasMessage("no, Ada");
        }
    }

    private static void onlyPublicMethodsOfPerWorldBeansRun(LocalNode caller) {
        assertThat(send(caller, Ledgers.Ledger.class, "node()")).isInstanceOf(Reply.Returned.class);
        assertThat(List.of(send(caller, Ledgers.Ledger.class, "hidden()"), send(caller, Ledgers.Stage.class, "size()")))
                .allSatisfy(reply -> assertThat(reply)
                        .isInstanceOfSatisfying(Reply.Unavailable.class, refusal -> assertThat(refusal.mayHaveRun())
                                .isFalse()));
    }

    /** Goes round the proxy, which would refuse on the caller's side. */
    private static Reply send(LocalNode caller, Class<?> bean, String method) {
        Call call = new Call("a", bean.getName(), method, List.of(), Map.of(), Map.of());
        return caller.context().getBean(ClusterNode.class).call(call).join();
    }

    private static void healthShowsTheMembers(LocalNode first, LocalNode second) {
        HealthCheck.Verdict health =
                second.context().getBean(ClusterHealth.class).check();
        assertThat(health.up()).isTrue();
        assertThat(health.details())
                .containsEntry(
                        "members",
                        List.of(
                                new Members.Member(first.address(), "up", "1.2.3", true, false),
                                new Members.Member(second.address(), "up", "1.2.3", true, true)));
        assertThat(second.context().getBeanDefinitionNames())
                .contains("clusterHealthIndicator", "ecesStoreHealthIndicator");
        assertThat(second.context()
                        .getBean("ecesStoreHealth", HealthCheck.class)
                        .check()
                        .up())
                .isTrue();
    }

    private static void ownWorldIsPrivateAndNotStored(LocalNode node, TestDatabase database) {
        Controller own = node.context().getBean(Controller.class);
        Entity entity = own.createEntity();
        own.getMapper(Note.class).attachComponent(entity, new Note());
        assertThatThrownBy(() -> own.getMapper(Ledgers.Entry.class).attachComponent(entity, new Ledgers.Entry("x")))
                .isInstanceOf(StoreException.class)
                .hasMessageContaining("private to its node");
        assertThat(own.getMapper(Ledgers.Entry.class).isIn(entity)).isFalse();
        assertThatThrownBy(() -> node.context().getBean(Store.class)).hasMessageContaining("own world is not stored");
        assertThat(database.query("SELECT name FROM eces_world")).containsExactly("a");
    }

    static final class Note extends Component {}

    private static void callFailsWhenItsWorldIsTakenAwayUnderIt(
            LocalNode host, LocalNode caller, TestDatabase database) {
        OpenWorld world = host.context().getBean(Node.class).find("a");
        host.stage().cues.put("lose", () -> {
            database.execute("UPDATE eces_world SET token = 'of another node', claims = claims + 1");
            world.context().getBean(Ledgers.Ledger.class).add("fenced off");
        });

        assertThatThrownBy(() -> caller.ledger("a").act("lose"))
                .isInstanceOfSatisfying(WorldUnavailableException.class, lost -> assertThat(lost.mayHaveRun())
                        .isTrue());
        assertThat(caller.ledger("a").ids()).containsExactly("1");
    }

    @OnDatabases(TestDatabase.Kind.POSTGRES)
    void worldsThatWaitForEachOtherDoNotHoldUpTheirHandOver(TestDatabase database) throws Exception {
        // Both names have one hash code, and so one shard.
        List<String> worlds = List.of("Aa", "BB");
        LocalNode first = LocalNode.first(database);
        worlds.forEach(first.worlds()::create);
        LocalNode second = first.another(database);
        Worlds fromWithin = first.worlds();
        CountDownLatch running = new CountDownLatch(2);
        CompletableFuture<Void> draining = new CompletableFuture<>();
        List<Future<?>> calls = new ArrayList<>();
        for (String world : worlds) {
            String other = worlds.get(1 - worlds.indexOf(world));
            first.stage().cues.put(world, () -> {
                running.countDown();
                draining.join();
                fromWithin.in(other, Ledgers.Ledger.class).add("from " + world);
            });
            calls.add(threads.submit(() -> second.ledger(world).act(world)));
        }
        assertThat(running.await(1, TimeUnit.MINUTES)).isTrue();
        Tenure tenure = first.context().getBean(ClusterNode.class).tenureOf("Aa");

        Future<?> shutdown = threads.submit(first::close);
        patiently("the hand-over has begun").until(tenure::isDraining);
        Future<String> latecomer = threads.submit(() -> second.ledger("Aa").add("late"));
        draining.complete(null);

        for (Future<?> call : calls) {
            call.get();
        }
        assertThat(latecomer.get()).isEqualTo(second.address());
        shutdown.get();
        assertThat(second.ledger("Aa").ids()).containsExactlyInAnyOrder("from BB", "late");
        assertThat(second.ledger("BB").ids()).containsExactly("from Aa");
    }

    @OnDatabases(TestDatabase.Kind.POSTGRES)
    void nodeIsAliveButNotReadyUntilItHasJoinedAndWorldsSleepOn(TestDatabase database) throws Exception {
        String sleeping = "eces.worlds.idle-timeout=1h";
        int seed = LocalNode.freePort();
        Joining joining = startUntilAlive(database, "127.0.0.1:" + seed, sleeping);
        LocalNode early = joining.node();

        assertThat(early.context().getBean(ClusterHealth.class).check().up()).isFalse();
        LocalNode founder = database.closing(LocalNode.start(database.url(), seed, "127.0.0.1:" + seed, sleeping));
        boolean ready = early.availability().getReadinessState() == ReadinessState.ACCEPTING_TRAFFIC;
        assertThat(!ready
                        || early.context().getBean(ClusterHealth.class).check().up())
                .as("ready only as a member")
                .isTrue();
        joining.awaitReady();
        assertThat(early.availability().getReadinessState()).isEqualTo(ReadinessState.ACCEPTING_TRAFFIC);

        founder.worlds().create("a");
        founder.ledger("a").add("1");
        boolean onFounder = founder.ledger("a").node().equals(founder.address());
        LocalNode survivor = onFounder ? early : founder;
        (onFounder ? founder : early).close();
        assertThat(survivor.context().getBean(Node.class).names()).isEmpty();
        assertThat(survivor.ledger("a").ids()).containsExactly("1");
    }

    @OnDatabases(TestDatabase.Kind.POSTGRES)
    void nodesFindEachOtherByDiscovery(TestDatabase database) throws Exception {
        List<Integer> contactPoints = List.of(LocalNode.freePort(), LocalNode.freePort());
        String endpoints = "eces.cluster.pekko.discovery.config.services.eces.endpoints";
        List<Joining> nodes = new ArrayList<>();
        for (int contactPoint : contactPoints) {
            nodes.add(startUntilAlive(
                    database,
                    "",
                    "eces.cluster.pekko.discovery.method=config",
                    "eces.cluster.pekko.management.http.port=" + contactPoint,
                    // On one host, the nodes cannot all have the same port.
                    "eces.cluster.pekko.management.cluster.bootstrap.contact-point.filter-on-fallback-port=false",
                    endpoints + "[0].host=127.0.0.1",
                    endpoints + "[0].port=" + contactPoints.get(0),
                    endpoints + "[1].host=127.0.0.1",
                    endpoints + "[1].port=" + contactPoints.get(1)));
        }
        LocalNode one = nodes.get(0).awaitReady();
        LocalNode other = nodes.get(1).awaitReady();

        one.worlds().create("a");

        assertThat(other.ledger("a").node()).isEqualTo(one.ledger("a").node());
        assertThat(other.members().members()).hasSize(2);
    }

    private record Joining(LocalNode node, Future<?> startUp) {
        LocalNode awaitReady() throws Exception {
            startUp.get(3, TimeUnit.MINUTES);
            return node;
        }
    }

    /**
     * Returns when the node only waits to join, or throws why it cannot start. Two applications must not begin at once
     * in one JVM, because both set up its one Logback context, which is not thread-safe.
     */
    private Joining startUntilAlive(TestDatabase database, String seeds, String... settings) throws Exception {
        int port = LocalNode.freePort();
        CompletableFuture<ConfigurableApplicationContext> alive = new CompletableFuture<>();
        ApplicationListener<ApplicationEvent> listener = event -> {
            if (event instanceof AvailabilityChangeEvent<?> change && change.getState() == LivenessState.CORRECT) {
                alive.complete((ConfigurableApplicationContext) event.getSource());
            }
        };
        SpringApplicationBuilder application =
                LocalNode.application(database.url(), port, seeds, settings).listeners(listener);
        CompletableFuture<?> startUp = CompletableFuture.runAsync(application::run, threads);
        CompletableFuture.anyOf(alive, startUp).get(3, TimeUnit.MINUTES);
        return new Joining(database.closing(new LocalNode(alive.join(), "127.0.0.1:" + port)), startUp);
    }
}

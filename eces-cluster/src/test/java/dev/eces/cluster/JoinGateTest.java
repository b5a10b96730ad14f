package dev.eces.cluster;

import static dev.eces.cluster.NodeProcess.patiently;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.eces.spring.internal.WiringException;
import dev.eces.store.testing.OnDatabases;
import dev.eces.store.testing.TestDatabase;
import org.apache.pekko.actor.ActorSystem;
import org.apache.pekko.cluster.Cluster;
import org.springframework.boot.ApplicationRunner;
import org.springframework.boot.availability.ApplicationAvailability;
import org.springframework.boot.availability.LivenessState;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.context.event.ApplicationStartedEvent;
import org.springframework.context.ApplicationContext;
import org.springframework.test.util.ReflectionTestUtils;

/** A node that is given up while it starts must not be declared alive or ready afterwards. */
class JoinGateTest {

    @OnDatabases(TestDatabase.Kind.POSTGRES)
    void startUpStopsIfTheNodeIsGivenUpBeforeItIsDeclaredAlive(TestDatabase database) {
        assertStops(database, founder(database).listeners(event -> {
            if (event instanceof ApplicationStartedEvent started) {
                giveUp(started.getApplicationContext());
            }
        }));
    }

    @OnDatabases(TestDatabase.Kind.POSTGRES)
    void startUpStopsIfTheNodeIsGivenUpDuringARunner(TestDatabase database) {
        assertStops(database, founder(database).initializers(context -> {
            ApplicationRunner runner = arguments -> giveUp(context);
            context.getBeanFactory().registerSingleton("runner", runner);
        }));
    }

    private static SpringApplicationBuilder founder(TestDatabase database) {
        int port = LocalNode.freePort();
        return LocalNode.application(database.url(), port, "127.0.0.1:" + port);
    }

    private static void giveUp(ApplicationContext context) {
        ClusterNode node = context.getBean(ClusterNode.class);
        patiently("it has joined").until(node.joined()::isDone);
        Cluster cluster = Cluster.get((ActorSystem) ReflectionTestUtils.getField(node, "system"));
        cluster.down(cluster.selfAddress());
        ApplicationAvailability availability = context.getBean(ApplicationAvailability.class);
        patiently("it knows").until(() -> availability.getState(LivenessState.class) == LivenessState.BROKEN);
    }

    private static void assertStops(TestDatabase database, SpringApplicationBuilder application) {
        assertThatThrownBy(() -> database.closing(application.run()))
                .isInstanceOf(WiringException.class)
                .hasMessageContaining("gave this node up while it was starting");
    }
}

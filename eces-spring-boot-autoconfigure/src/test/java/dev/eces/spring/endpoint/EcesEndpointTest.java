package dev.eces.spring.endpoint;

import static dev.eces.spring.Fixtures.pass;
import static dev.eces.spring.Fixtures.runner;
import static dev.eces.spring.Fixtures.soon;
import static dev.eces.spring.Fixtures.spawn;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import dev.eces.core.Component;
import dev.eces.core.Controller;
import dev.eces.core.Entity;
import dev.eces.core.annotations.ComponentBelongsTo;
import dev.eces.core.engine.Engine;
import dev.eces.spring.Fixtures.Position;
import dev.eces.spring.Fixtures.Velocity;
import dev.eces.spring.endpoint.Replies.EntityDetail;
import dev.eces.spring.endpoint.Replies.EntityPage;
import dev.eces.spring.internal.EarlyObserver;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.springframework.boot.actuate.endpoint.SecurityContext;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.ApplicationContext;

class EcesEndpointTest {
    private final ApplicationContextRunner exposed =
            runner().withPropertyValues("management.endpoints.web.exposure.include=eces");

    @Test
    void unlessExposedThereIsNoEndpointAndNothingCounts() {
        runner().run(context ->
                assertThat(context).doesNotHaveBean(EcesEndpoint.class).doesNotHaveBean(EarlyObserver.class));
        exposed.withPropertyValues("management.endpoint.eces.access=NONE")
                .run(context ->
                        assertThat(context).doesNotHaveBean(EcesEndpoint.class).doesNotHaveBean(EarlyObserver.class));
    }

    @Test
    void valuesAreHiddenByDefault() {
        exposed.run(context ->
                assertThat(fieldsOf(context, spawn(context, new Position(7)))).isEqualTo(Map.of("x", "******")));
    }

    @Test
    void entityIsReadUnderLocksAndSoNeverHalfUpdated() {
        exposed.withPropertyValues("management.endpoint.eces.show-values=always")
                .run(context -> {
                    Position position = new Position(0);
                    Entity entity = spawn(context, position);
                    FutureTask<Map<String, Object>> read = new FutureTask<>(() -> fieldsOf(context, entity));
                    Thread reader = new Thread(read);
                    context.getBean(Controller.class).getMapper(Position.class).updateComponent(position, () -> {
                        position.x = 1;
                        reader.start();
                        soon().until(() -> reader.getState() == Thread.State.TIMED_WAITING);
                        position.x = 2;
                    });
                    assertThat(read.get()).isEqualTo(Map.of("x", 2));
                });
    }

    @Test
    void whileASystemHasTheWorldPagesStillComeAndAnEntityTimesOutWith503() {
        exposed.withPropertyValues("eces.lock-timeout=100ms").run(context -> {
            spawn(context, new Position(0));
            CountDownLatch inside = new CountDownLatch(1);
            CountDownLatch leave = new CountDownLatch(1);
            Thread system = new Thread(() -> context.getBean(Engine.class).exclusively(() -> {
                inside.countDown();
                pass(leave);
            }));
            system.start();
            pass(inside);
            EcesEndpoint endpoint = context.getBean(EcesEndpoint.class);
            assertThat(summary(context).entities()).isOne();
            assertThat(page(context, "Position").entities()).hasSize(1);
            assertThat(endpoint.entity(SecurityContext.NONE, "entities", "0", null)
                            .getStatus())
                    .isEqualTo(503);
            leave.countDown();
            system.join();
            assertThat(endpoint.entity(SecurityContext.NONE, "entities", "0", null)
                            .getStatus())
                    .isEqualTo(200);
        });
    }

    @Test
    void pageDoesNotCopyTheWorldEvenWhenItsFilterPassesOverAllOfIt() {
        int entities = 200_000;
        exposed.run(context -> {
            for (int i = 0; i < entities; i++) {
                spawn(context, new Position(i));
            }
            spawn(context, new Velocity());
            assertThat(page(context, null).entities()).hasSize(100);
            assertThat(page(context, "Velocity").entities()).hasSize(1);

            ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
            long before = threads.getCurrentThreadAllocatedBytes();
            page(context, "Velocity");
            assertThat(threads.getCurrentThreadAllocatedBytes() - before)
                    .as("bytes, under one an entity")
                    .isLessThan(entities);
        });
    }

    private static Replies.Summary summary(ApplicationContext context) {
        return (Replies.Summary) context.getBean(EcesEndpoint.class)
                .summary(SecurityContext.NONE, null)
                .getBody();
    }

    private static EntityPage page(ApplicationContext context, String with) {
        return (EntityPage) context.getBean(EcesEndpoint.class)
                .section(SecurityContext.NONE, "entities", with, null, null, null, null, null, null, null)
                .getBody();
    }

    private static Map<String, Object> fieldsOf(ApplicationContext context, Entity entity) {
        var reply = context.getBean(EcesEndpoint.class)
                .entity(SecurityContext.NONE, "entities", String.valueOf(entity.getId()), null);
        return ((EntityDetail) reply.getBody()).components().get(0).fields();
    }

    @ComponentBelongsTo
    static class Slot extends Component {}

    static class InSlot extends Slot {}

    @ComponentBelongsTo
    static class Altitude extends Position {
        Altitude() {
            super(0);
        }
    }

    @Test
    void bareBelongsToNamesNoOwner() {
        exposed.run(context -> {
            List.of(new Slot(), new InSlot(), new Altitude(), new Position(0))
                    .forEach(component -> spawn(context, component));
            assertThat(summary(context).components())
                    .extracting(entry -> entry.name() + " " + entry.owner())
                    .containsExactly("Altitude null", "InSlot null", "Position Tracker", "Slot null");
        });
    }
}

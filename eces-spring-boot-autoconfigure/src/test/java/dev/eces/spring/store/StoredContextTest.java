package dev.eces.spring.store;

import static dev.eces.spring.Fixtures.soon;
import static dev.eces.spring.Fixtures.spawn;
import static dev.eces.spring.store.Stores.bankOn;
import static dev.eces.store.testing.TestDatabase.Kind.SQLITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.eces.core.ComponentStatus;
import dev.eces.core.Controller;
import dev.eces.core.Entity;
import dev.eces.core.MapperSpace;
import dev.eces.core.RootSystem;
import dev.eces.core.annotations.ComponentStateIs;
import dev.eces.core.engine.Engine;
import dev.eces.spring.internal.StoreProbe;
import dev.eces.spring.store.bank.Bank.Account;
import dev.eces.store.testing.OnDatabases;
import dev.eces.store.testing.TestDatabase;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import org.slf4j.MDC;
import org.springframework.context.ApplicationContext;
import org.springframework.core.task.TaskDecorator;

/** What operating a world means for the store's calls and meters. */
class StoredContextTest {
    private static final Duration PATIENCE = Duration.ofMinutes(1);

    static class Teller extends RootSystem {
        final List<String> requests = new CopyOnWriteArrayList<>();
        volatile Runnable work = () -> {};

        @ComponentStateIs(State = ComponentStatus.New, async = true)
        void opened(Account account) {
            if (account.balance == 1) {
                requests.add(String.valueOf(MDC.get("request")));
                work.run();
            }
        }
    }

    private static void openAccount(ApplicationContext context) {
        try (MDC.MDCCloseable unused = MDC.putCloseable("request", "first")) {
            spawn(context, new Account(1));
        }
    }

    @OnDatabases(SQLITE)
    void callThatRunsAgainAfterAnOutageHasItsContextAndItsDecoratorAgain(TestDatabase database) {
        AtomicInteger decoratedRuns = new AtomicInteger();
        bankOn(database)
                .withPropertyValues("eces.store.timeout=300ms", "eces.store.durability=background")
                .withBean(Teller.class)
                .withBean(
                        TaskDecorator.class,
                        () -> task -> () -> {
                            decoratedRuns.incrementAndGet();
                            task.run();
                        })
                .run(context -> {
                    Teller teller = context.getBean(Teller.class);
                    Controller controller = context.getBean(Controller.class);
                    StoreProbe store = context.getBean(StoreProbe.class);
                    CountDownLatch refusing = new CountDownLatch(1);
                    CountDownLatch refused = new CountDownLatch(1);
                    Account other = new Account(2);
                    Entity holder = controller.createEntity();
                    teller.work = () -> {
                        soon().atMost(PATIENCE).until(() -> refusing.getCount() == 0);
                        try {
                            controller.getMapper(Account.class).updateComponent(other, () -> other.balance++);
                        } finally {
                            refused.countDown();
                        }
                    };
                    try (MapperSpace space = controller.startMapperSpace()) {
                        MDC.put("request", "first");
                        controller.getMapper(Account.class).attachComponent(holder, other);
                        spawn(context, new Account(1));
                    } finally {
                        MDC.clear();
                    }
                    soon().atMost(PATIENCE)
                            .until(() -> teller.requests.size() == 1
                                    && decoratedRuns.get() == 2
                                    && store.read().backlog() == 0
                                    && store.read().state().isAccepting());

                    database.execute("ALTER TABLE eces_component RENAME TO elsewhere");
                    // On a slow machine, an earlier write may already have run into the outage.
                    var unused = catchThrowable(
                            () -> controller.getMapper(Account.class).updateComponent(other, () -> other.balance++));
                    soon().atMost(PATIENCE).until(() -> !store.read().state().isAccepting());
                    refusing.countDown();
                    soon().atMost(PATIENCE).until(() -> refused.getCount() == 0);
                    database.execute("ALTER TABLE elsewhere RENAME TO eces_component");

                    assertThat(controller.awaitIdle(PATIENCE)).isTrue();
                    assertThat(teller.requests).hasSizeGreaterThan(1).containsOnly("first");
                    assertThat(decoratedRuns).hasValue(teller.requests.size() + 1);
                });
    }

    @OnDatabases(SQLITE)
    void pendingCallOfAnEarlierRunHasNobodysContext(TestDatabase database) {
        bankOn(database)
                .withBean(Controller.class, () -> Controller.builder()
                        .lockTimeout(Duration.ofMillis(300))
                        .listenerExecutor(task -> {})
                        .build())
                .withBean(Teller.class)
                .run(StoredContextTest::openAccount);

        try (MDC.MDCCloseable unused = MDC.putCloseable("request", "start-up")) {
            bankOn(database).withBean(Teller.class).run(context -> {
                assertThat(context.getBean(Controller.class).awaitIdle(PATIENCE))
                        .isTrue();
                assertThat(context.getBean(Teller.class).requests).containsExactly("null");
            });
        }
    }

    @OnDatabases(SQLITE)
    void storesMetersAreBackAfterAClearAtTheNextTick(TestDatabase database) {
        bankOn(database).withBean(MeterRegistry.class, SimpleMeterRegistry::new).run(context -> {
            MeterRegistry registry = context.getBean(MeterRegistry.class);
            spawn(context, new Account(1));
            int before = registry.getMeters().size();
            registry.clear();

            context.getBean(Engine.class).update(1);

            assertThat(registry.getMeters()).hasSize(before);
            assertThat(registry.get("eces.store.accepting").gauge().value()).isOne();
        });
    }
}

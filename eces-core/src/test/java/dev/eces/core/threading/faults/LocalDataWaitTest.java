package dev.eces.core.threading.faults;

import static dev.eces.core.threading.faults.Promptly.atRest;
import static dev.eces.core.threading.faults.Promptly.finish;
import static org.assertj.core.api.Assertions.assertThat;

import dev.eces.core.Component;
import dev.eces.core.Controller;
import dev.eces.core.Entity;
import dev.eces.core.LocalComponent;
import dev.eces.core.LocalMapper;
import dev.eces.core.contract.support.Components.A;
import dev.eces.core.contract.support.EngineFixture;
import dev.eces.core.contract.support.Gate;
import dev.eces.core.contract.support.Task;
import dev.eces.core.contract.support.Turn;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Local data whose {@code init()} reads the world never holds up a thread that the read is waiting for. */
class LocalDataWaitTest extends EngineFixture {

    /** What {@code init()} does for its entity. */
    static class Script extends Component {
        Runnable body = () -> {};
    }

    static class Scripted extends LocalComponent {
        @Override
        public Object init() {
            getEntity().getComponent(Script.class).body.run();
            return new Object();
        }
    }

    enum Holder {
        SYSTEM,
        EXCLUSIVELY,
        ENTITY_LISTENER,
        PARALLEL_ACTION,
        JOB
    }

    private final Script script = new Script();
    private final A a = new A();
    private Entity entity;
    private LocalMapper<Object> data;

    @Override
    protected Controller.Builder settings() {
        return super.settings().lockTimeout(Duration.ofSeconds(3));
    }

    @BeforeEach
    void createEntity() {
        entity = entityWith(a, script);
        data = world.getLocalMapper(this, Scripted.class);
        script.body = () -> as.get(entity);
    }

    @ParameterizedTest
    @EnumSource
    void holderGetsTheDataWhoseInitWaitsForIt(Holder holder) {
        assertOneInstanceForBoth(body -> runIn(holder, body));
    }

    @Test
    void systemGetsTheDataWhoseInitSearchesTheWorld() {
        script.body = () -> world.find(WITH_A);

        assertOneInstanceForBoth(body -> runIn(Holder.SYSTEM, body));
    }

    @Test
    void readerGetsTheDataWhoseInitQueuesBehindAWriter() {
        AtomicReference<Task<Object>> writer = new AtomicReference<>();

        assertOneInstanceForBoth(body -> inSpace(() -> {
            as.get(entity);
            writer.set(Task.elsewhere(() -> increment(a)).blocked());
            body.run();
        }));

        finish(writer.get());
        assertThat(a.value).isOne();
    }

    @ParameterizedTest
    @EnumSource
    void holderThatArrivesWhileInitRunsGetsTheSameData(Holder holder) {
        AtomicReference<Object> holders = new AtomicReference<>();
        AtomicReference<Task<Object>> arrival = new AtomicReference<>();
        Thread first = Thread.currentThread();
        script.body = () -> {
            if (Thread.currentThread() == first && arrival.get() == null) {
                arrival.set(atRest(Task.elsewhere(() -> runIn(holder, () -> holders.set(data.get(entity))))));
            }
            as.get(entity);
        };

        Object mine = data.get(entity);

        finish(arrival.get());
        assertThat(mine).isSameAs(holders.get()).isSameAs(data.get(entity));
    }

    @Test
    void initsThatAskForEachOtherOnTwoThreadsAreRefusedAsOnOne() {
        Script otherScript = new Script();
        Entity other = entityWith(otherScript);
        Gate firstBegan = new Gate();
        Gate secondBegan = new Gate();
        script.body = () -> {
            firstBegan.open();
            secondBegan.pass();
            data.get(other);
        };
        otherScript.body = () -> {
            secondBegan.open();
            firstBegan.pass();
            data.get(entity);
        };

        Task<Object> first = Task.computing(() -> data.get(entity));
        Task<Object> second = Task.computing(() -> data.get(other));

        assertRefused(() -> finish(first)).hasMessageContaining("init()");
        assertRefused(() -> finish(second)).hasMessageContaining("init()");
    }

    /** A thread that stood until the lock timeout would throw. */
    private void assertOneInstanceForBoth(Consumer<Runnable> holding) {
        AtomicReference<Task<Object>> outsider = new AtomicReference<>();
        AtomicReference<Object> holders = new AtomicReference<>();

        holding.accept(() -> {
            outsider.set(atRest(Task.computing(() -> data.get(entity))));
            holders.set(data.get(entity));
        });

        assertThat(finish(outsider.get())).isSameAs(holders.get()).isSameAs(data.get(entity));
    }

    private void runIn(Holder holder, Runnable body) {
        switch (holder) {
            case SYSTEM -> Turn.SYSTEM.run(engine, body);
            case EXCLUSIVELY -> Turn.EXCLUSIVELY.run(engine, body);
            case ENTITY_LISTENER -> Turn.ENTITY_LISTENER.run(engine, body);
            case PARALLEL_ACTION -> engine.query(A.class).parallelForEach(row -> body.run());
            case JOB -> as.updateComponent(a, body);
        }
    }
}

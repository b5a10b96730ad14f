package dev.eces.core.contract.core;

import static dev.eces.core.contract.support.Task.elsewhere;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;

import dev.eces.core.Component;
import dev.eces.core.Controller;
import dev.eces.core.Entity;
import dev.eces.core.Family;
import dev.eces.core.MapperSpace;
import dev.eces.core.contract.support.Components.A;
import dev.eces.core.contract.support.Components.B;
import dev.eces.core.contract.support.EngineFixture;
import dev.eces.core.contract.support.Recorder;
import dev.eces.core.contract.support.Task;
import dev.eces.core.engine.ComponentMapper;
import dev.eces.core.engine.Engine;
import dev.eces.core.engine.TickLoop;
import java.time.Duration;
import java.util.function.Supplier;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class BadInputTest extends EngineFixture {

    @Test
    void nullArgumentsAreRefusedByName() {
        A a = attached(new A());
        Entity entity = a.getEntity();

        assertNames("entity", () -> world.removeEntity(null));
        assertNames("family", () -> world.find(null));
        assertNames("type", () -> world.getMapper(null));
        assertNames("type", () -> world.removeSystem(null));
        assertNames("owner", () -> world.getLocalMapper(null, LocalComponentTest.Notes.class));
        assertNames("type", () -> world.getLocalMapper(this, null));
        assertNames("entity", () -> world.getLocalMapper(this, LocalComponentTest.Notes.class)
                .get(null));
        assertNames("body", () -> world.atomically((Runnable) null));
        assertNames("body", () -> world.atomically((Supplier<Object>) null));
        assertNames("timeout", () -> world.awaitIdle(null));
        assertNames("controller", () -> new Recorder(null));
        assertNames("entity", () -> as.get(null));
        assertNames("entity", () -> as.getOptimistic(null));
        assertNames("entity", () -> as.getWait(null));
        assertNames("entity", () -> as.isIn((Entity) null));
        assertNames("sibling", () -> as.isIn((Component) null));
        assertNames("entity", () -> as.attachComponent((Entity) null, new A()));
        assertNames("sibling", () -> as.attachComponent((Component) null, new A()));
        assertNames("component", () -> bs.attachComponent(entity, null));
        assertNames("component", () -> bs.attachComponent(a, null));
        assertNames("entity", () -> as.detachComponent((Entity) null));
        assertNames("sibling", () -> as.detachComponent((Component) null));
        assertNames("component", () -> as.updateComponent(null, () -> {}));
        assertNames("job", () -> as.updateComponent(a, null));
        assertNames("component", () -> inSpace(() -> as.acquireReadLock(null)));
        assertNames("component", () -> entity.add(null));
        assertNames("type", () -> entity.remove(null));
        assertNames("type", () -> entity.getComponent(null));

        increment(a);
        assertThat(a.value).isEqualTo(1);
    }

    @Test
    void nullArgumentsOfTheEngineAreRefusedByName() {
        assertNames("controller", () -> new Engine(null));
        assertNames("entity", () -> engine.addEntity(null));
        assertNames("entity", () -> engine.removeEntity(null));
        assertNames("family", () -> engine.removeAllEntities(null));
        assertNames("family", () -> engine.getEntitiesFor(null));
        assertNames("system", () -> engine.addSystem(null));
        assertNames("system", () -> engine.removeSystem(null));
        assertNames("listener", () -> engine.addEntityListener(null));
        assertNames("listener", () -> engine.removeEntityListener(null));
        assertNames("body", () -> engine.exclusively(null));
        assertNames("action", () -> engine.query(A.class).forEach(null));
        assertNames("action", () -> engine.query(A.class, B.class).parallelForEach(null));
        assertNames("narrower", () -> engine.query(A.class).where(null));
        assertNames("type", () -> Family.all(A.class, null));
        assertNames("entity", () -> WITH_A.matches(null));
        assertNames("type", () -> ComponentMapper.getFor(null));
        assertNames("engine", () -> new TickLoop(null, SHORT));
        assertNames("interval", () -> new TickLoop(engine, null));

        inSystem(() -> log.add("ticked"));
        assertThat(log).containsExactly("ticked");
    }

    @Test
    void builderRefusesBadSettingsAtOnce() {
        Controller.Builder builder = Controller.builder();
        assertBad("lockTimeout", () -> builder.lockTimeout(Duration.ZERO));
        assertBad("lockTimeout", () -> builder.lockTimeout(Duration.ofSeconds(-1)));
        assertBad("maxCascadeEvents", () -> builder.maxCascadeEvents(-1));
        assertBad("asyncQueueCapacity", () -> builder.asyncQueueCapacity(0));
        assertThatNullPointerException().isThrownBy(() -> builder.lockTimeout(null));
        assertThatNullPointerException().isThrownBy(() -> builder.listenerExecutor(null));
        assertThatNullPointerException().isThrownBy(() -> builder.errorHandler(null));
    }

    @Test
    void hugeTimeoutsMeanWaitingForEver() {
        Duration forEver = Duration.ofSeconds(Long.MAX_VALUE);
        use(settings().lockTimeout(forEver));
        A a = attached(new A());
        MapperSpace space = world.startMapperSpace();
        as.acquireReadLock(a);
        Task<Object> writer = elsewhere(() -> increment(a)).blocked();
        space.close();
        writer.join();

        assertThat(a.value).isEqualTo(1);
        assertThat(world.awaitIdle(forEver)).isTrue();
    }

    @Test
    void entityOfAnotherWorldIsRefused() {
        Controller other = worlds.create();
        Entity foreign = other.createEntity();
        A a = foreign.addAndReturn(new A());

        assertRefused(() -> as.get(foreign));
        assertRefused(() -> as.detachComponent(foreign));
        assertRefused(() -> increment(a));
        assertRefused(() -> world.removeEntity(foreign));
        assertRefused(() -> inSpace(() -> as.acquireReadLock(a)));

        assertThat(foreign.isAlive()).isTrue();
        assertThat(other.getMapper(A.class).get(foreign)).isSameAs(a);
        assertThat(a.value).isZero();
    }

    private static void assertNames(String parameter, ThrowingCallable call) {
        assertThatNullPointerException()
                .isThrownBy(call)
                .withMessageContaining(parameter)
                .withMessageNotContaining("Cannot invoke")
                .withMessageNotContaining("Cannot read");
    }

    private static void assertBad(String setting, ThrowingCallable call) {
        assertThatIllegalArgumentException().isThrownBy(call).withMessageContaining(setting);
    }
}

package dev.eces.core.threading.faults;

import static dev.eces.core.contract.support.Heard.created;
import static dev.eces.core.contract.support.Heard.destroyed;
import static dev.eces.core.contract.support.Heard.updated;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.eces.core.Controller;
import dev.eces.core.Entity;
import dev.eces.core.Family;
import dev.eces.core.Mapper;
import dev.eces.core.Worlds;
import dev.eces.core.contract.support.Components.A;
import dev.eces.core.contract.support.Components.B;
import dev.eces.core.contract.support.Components.C;
import dev.eces.core.contract.support.Components.D;
import dev.eces.core.contract.support.EngineFixture;
import dev.eces.core.contract.support.Recorder;
import dev.eces.core.contract.support.Task;
import dev.eces.core.contract.support.Watcher;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/** A world with one entity, a view and an entity listener, and the check that it has survived a fault. */
abstract class FaultFixture extends EngineFixture {
    A a;
    B b;
    Entity entity;
    Recorder recorder;

    @Override
    protected void use(Controller.Builder settings) {
        super.use(settings);
        a = new A();
        b = new B();
        entity = entityWith(a, b);
        engine.query(A.class, B.class);
        engine.addEntityListener(Family.all(D.class).get(), Watcher.logging("probe", log));
        recorder = new Recorder(world);
    }

    /** Leaves something of every kind to clean up: a read lock, a created entity and two queued changes. */
    void readCreateAndQueue() {
        as.get(entity);
        cs.attachComponent(world.createEntity(), new C());
        increment(b);
    }

    void assertNothingWasCommitted() {
        assertThat(b.value).isZero();
        assertThat(engine.getEntities()).containsExactly(entity);
    }

    static void assertStrikes(Fault fault, ThrowingCallable call) {
        assertThatThrownBy(call).isExactlyInstanceOf(fault.type);
    }

    /** Call it on the thread that met the fault, since some of what could be left behind belongs to that thread. */
    void assertSurvived() {
        Worlds.assertSound(world);
        useEveryPart();
        Task.elsewhere(this::useEveryPart).join();
        Worlds.assertSound(world);
    }

    private void useEveryPart() {
        Mapper<D> ds = world.getMapper(D.class);
        D probe = new D();
        log.clear();
        recorder.take();

        Entity probed = entityWith(probe);
        ds.updateComponent(probe, () -> probe.value++);
        world.atomically(() -> {
            int next = ds.get(probed).value + 1;
            ds.updateComponent(probe, () -> probe.value = next);
        });
        inSystem(() -> {
            probe.value++;
            engine.removeEntity(probed);
        });

        assertThat(probe.value).isEqualTo(3);
        assertThat(recorder.take()).containsExactly(created(probe), updated(probe), updated(probe), destroyed(probe));
        assertThat(log).containsExactly("probe+" + probed.getId(), "probe-" + probed.getId());
    }
}

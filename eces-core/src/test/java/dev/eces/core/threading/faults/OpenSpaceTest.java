package dev.eces.core.threading.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.eces.core.MapperSpace;
import dev.eces.core.contract.support.Components.A;
import dev.eces.core.contract.support.Logs;
import dev.eces.core.contract.support.Task;
import dev.eces.core.contract.support.Watcher;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.Test;

/** Spaces that are never closed, or closed by the wrong thread. */
class OpenSpaceTest extends FaultFixture {

    @Test
    void closeOnAnotherThreadIsRefusedByNameAndTheSpaceGoesOn() {
        MapperSpace space = world.startMapperSpace();
        readCreateAndQueue();

        assertRefused(() -> Task.elsewhere(space::close).join())
                .hasMessageContaining(Thread.currentThread().getName());

        assertThat(b.value).isZero();
        Task<Object> writer = Task.elsewhere(() -> increment(a)).blocked();
        space.close();
        writer.join();
        Task.elsewhere(space::close).join();
        assertThat(List.of(a.value, b.value)).containsOnly(1);
        assertSurvived();
    }

    @Test
    void closeOnAnotherThreadLeavesThatThreadsOwnSpaceOpen() {
        try (MapperSpace space = world.startMapperSpace()) {
            Task.elsewhere(() -> inSpace(() -> {
                        increment(b);
                        assertRefused(space::close);
                        assertThat(b.value).isZero();
                    }))
                    .join();
        }

        assertThat(b.value).isOne();
        assertSurvived();
    }

    @Test
    void spaceThatALivingThreadForgotIsNamedByTimeoutsUntilItIsReset() {
        use(settings().lockTimeout(SHORT));
        world.startMapperSpace();
        readCreateAndQueue();
        System.gc();
        String culprit = Thread.currentThread().getName();

        assertRefused(() -> Task.elsewhere(() -> increment(a)).join())
                .hasMessageContainingAll("A of entity 0", culprit);
        assertRefused(() -> Task.elsewhere(() -> engine.exclusively(() -> {})).join())
                .hasMessageContainingAll("the world", culprit);
        world.resetThreadLocal();

        assertNothingWasCommitted();
        assertSurvived();
    }

    @Test
    void writerFreesTheLocksOfAThreadThatEndedInASpace() throws InterruptedException {
        endInASpace(() -> {
            as.get(entity);
            increment(b);
        });

        String logged = Logs.during(() -> increment(a));

        assertThat(logged).contains("the-quitter");
        assertThat(a.value).isOne();
        assertNothingWasCommitted();
        assertSurvived();
    }

    @Test
    void tickFreesTheLocksOfAThreadThatEndedInASpace() throws InterruptedException {
        endInASpace(() -> as.get(entity));

        String logged = Logs.during(() -> inSystem(() -> a.value++));

        assertThat(logged).contains("the-quitter");
        assertThat(a.value).isOne();
        assertSurvived();
    }

    @Test
    void threadThatEndedInASpaceWithoutLocksHoldsNobodyUp() throws InterruptedException {
        endInASpace(() -> increment(b));

        assertNothingWasCommitted();
        assertSurvived();
    }

    @Test
    void directChangeOfAThreadThatEndedInASpaceDoesNotBlockAsyncListeners() throws InterruptedException {
        use(settings().asyncQueueCapacity(1));
        List<A> heard = new CopyOnWriteArrayList<>();
        ListenerKind.ASYNC.listen(world, heard::add);
        A next = new A();
        endInASpace(() -> entity.add(next));

        increment(next);
        awaitIdle();

        assertThat(heard).containsExactly(a, next, next);
        assertSurvived();
    }

    @Test
    void spaceThatAnAsyncListenerLeavesOpenIsDroppedAndReported() {
        ListenerKind.ASYNC.listen(world, heard -> {
            world.startMapperSpace();
            readCreateAndQueue();
        });

        increment(a);
        awaitIdle();

        assertThat(takeListenerErrors())
                .singleElement(InstanceOfAssertFactories.THROWABLE)
                .hasMessageContaining("left open");
        assertNothingWasCommitted();
        assertSurvived();
    }

    @Test
    void spaceThatAnEntityListenerLeavesOpenIsDroppedAndReported() {
        engine.addEntityListener(WITH_B, Watcher.onRemoved(removed -> {
            world.startMapperSpace();
            readCreateAndQueue();
        }));

        assertThatThrownBy(() -> bs.detachComponent(entity)).hasMessageContaining("left open");

        assertNothingWasCommitted();
        assertSurvived();
    }

    @Test
    void innerSpaceThatIsNeverClosedEndsWithTheOuterOne() {
        ListenerKind.PLAIN.listen(world, heard -> {
            world.startMapperSpace();
            increment(b);
        });

        inSpace(() -> {
            world.startMapperSpace();
            as.updateComponent(a, world::startMapperSpace);
        });

        assertThat(b.value).isOne();
        assertSurvived();
    }

    private void endInASpace(Runnable work) throws InterruptedException {
        Task<Object> quitter = Task.elsewhere(() -> {
            Thread.currentThread().setName("the-quitter");
            world.startMapperSpace();
            work.run();
        });
        quitter.join();
        quitter.thread().join();
    }
}

package dev.eces.core.threading.faults;

import static dev.eces.core.contract.support.Heard.created;
import static dev.eces.core.contract.support.Heard.destroyed;
import static dev.eces.core.contract.support.Heard.updated;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.eces.core.LocalComponent;
import dev.eces.core.LocalMapper;
import dev.eces.core.contract.support.Components.C;
import dev.eces.core.contract.support.Task;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;

/** Faults in blocks, bodies, update jobs and the making of local data. */
class SpaceFaultTest extends FaultFixture {

    @EachFault
    void blockThatThrowsCommitsWhatItQueued(Fault fault) {
        assertStrikes(
                fault,
                () -> inSpace(() -> {
                    readCreateAndQueue();
                    fault.strike();
                }));

        assertThat(b.value).isOne();
        assertThat(engine.getEntities()).hasSize(2);
        assertSurvived();
    }

    @EachFault
    void bodyThatThrowsCommitsNothing(Fault fault) {
        assertStrikes(fault, () -> world.atomically(() -> workAndStrike(fault)));

        assertNothingWasCommitted();
        assertThat(recorder.take()).isEmpty();
        assertSurvived();
    }

    @EachFault
    void innerBodyThatThrowsDropsOnlyItsOwnWork(Fault fault) {
        world.atomically(() -> {
            increment(a);
            assertStrikes(fault, () -> world.atomically(() -> workAndStrike(fault)));
        });

        assertNothingWasCommitted();
        assertThat(recorder.take()).containsExactly(updated(a));
        assertSurvived();
    }

    @EachFault
    void bodyThatThrowsInASystemCommitsNothing(Fault fault) {
        assertStrikes(fault, () -> inSystem(() -> world.atomically(() -> workAndStrike(fault))));

        assertNothingWasCommitted();
        assertSurvived();
    }

    @EachFault
    void bodyThatThrowsWithTheWorldToItselfGivesTheWorldBack(Fault fault) {
        AtomicReference<Task<Object>> rival = new AtomicReference<>();

        assertStrikes(
                fault,
                () -> world.atomically(() -> {
                    cs.isIn(entity);
                    rival.set(Task.elsewhere(() -> entity.add(new C())));
                    if (isKeptOut(rival.get())) {
                        workAndStrike(fault);
                    }
                }));

        rival.get().join();
        assertNothingWasCommitted();
        assertSurvived();
    }

    @EachFault
    void loneJobThatThrowsKeepsItsWritesAndRaisesItsEvent(Fault fault) {
        assertStrikes(fault, () -> queueFailingJob(fault));

        assertOnlyTheFailingJobRan();
    }

    @EachFault
    void jobThatThrowsInASpaceSkipsTheLaterJobs(Fault fault) {
        assertStrikes(fault, () -> inSpace(() -> queueFailingJobAndAnother(fault)));

        assertOnlyTheFailingJobRan();
    }

    @EachFault
    void jobThatThrowsInAnAtomicallyIsNotRunAgain(Fault fault) {
        assertStrikes(fault, () -> world.atomically(() -> queueFailingJobAndAnother(fault)));

        assertOnlyTheFailingJobRan();
    }

    @EachFault
    void jobThatThrowsInASystemReachesTheCallerOfTheTick(Fault fault) {
        assertStrikes(fault, () -> inSystem(() -> inSpace(() -> queueFailingJobAndAnother(fault))));

        assertOnlyTheFailingJobRan();
    }

    @EachFault
    void jobThatThrowsLeavesTheStructuralChangesOfItsCommit(Fault fault) {
        C c = new C();

        assertStrikes(
                fault,
                () -> inSpace(() -> {
                    bs.detachComponent(entity);
                    cs.attachComponent(entity, c);
                    queueFailingJob(fault);
                }));

        assertThat(recorder.take()).containsExactlyInAnyOrder(destroyed(b), created(c), updated(a));
        assertThat(entity.getComponents()).containsExactlyInAnyOrder(a, c);
        assertSurvived();
    }

    @EachFault
    void jobThatThrowsLetsInThoseWhoWaitedForIt(Fault fault) {
        List<Task<?>> waiting = new ArrayList<>();

        assertStrikes(
                fault,
                () -> as.updateComponent(a, () -> {
                    waiting.add(
                            Task.elsewhere(() -> inSpace(() -> as.get(entity))).blocked());
                    waiting.add(Task.elsewhere(() -> increment(a)).blocked());
                    waiting.add(Task.elsewhere(() -> inSystem(() -> a.value++)).blocked());
                    fault.strike();
                }));

        waiting.forEach(Task::join);
        assertThat(a.value).isEqualTo(2);
        assertSurvived();
    }

    @EachFault
    void initThatThrowsIsTriedAgainByTheNextUse(Fault fault) {
        LocalMapper<String> local = world.getLocalMapper(this, Scripted.class);
        Scripted.INIT.set(fault::strike);

        assertStrikes(fault, () -> local.get(entity));
        assertStrikes(fault, () -> as.updateComponent(a, () -> local.get(entity)));

        assertThat(Task.computing(() -> local.get(entity)).join()).isEqualTo("made");
        assertThat(local.get(entity)).isEqualTo("made");
        assertSurvived();
    }

    @EachFault
    void constructorOfLocalDataThatThrowsIsTriedAgainByTheNextUse(Fault fault) {
        LocalMapper<String> local = world.getLocalMapper(this, Scripted.class);
        Scripted.CONSTRUCTOR.set(fault::strike);

        assertStrikes(fault, () -> local.get(entity));

        Scripted.CONSTRUCTOR.remove();
        assertThat(local.get(entity)).isEqualTo("made");
        assertSurvived();
    }

    private void workAndStrike(Fault fault) {
        readCreateAndQueue();
        fault.strike();
    }

    private void queueFailingJob(Fault fault) {
        as.updateComponent(a, () -> {
            a.value++;
            fault.strike();
        });
    }

    private void queueFailingJobAndAnother(Fault fault) {
        as.get(entity);
        queueFailingJob(fault);
        increment(b);
    }

    private void assertOnlyTheFailingJobRan() {
        assertThat(a.value).isOne();
        assertThat(b.value).isZero();
        assertThat(recorder.take()).containsExactly(updated(a));
        assertSurvived();
    }

    private static boolean isKeptOut(Task<Object> task) {
        await().pollInterval(Duration.ofMillis(1))
                .until(() -> task.isDone() || task.thread().getState() == Thread.State.TIMED_WAITING);
        return !task.isDone();
    }

    /** Each test has a thread of its own, so a script ends with its test. */
    static final class Scripted extends LocalComponent {
        static final ThreadLocal<Runnable> CONSTRUCTOR = ThreadLocal.withInitial(() -> () -> {});
        static final ThreadLocal<Supplier<Object>> INIT = ThreadLocal.withInitial(() -> () -> "made");

        Scripted() {
            CONSTRUCTOR.get().run();
        }

        @Override
        public Object init() {
            return INIT.get().get();
        }
    }
}

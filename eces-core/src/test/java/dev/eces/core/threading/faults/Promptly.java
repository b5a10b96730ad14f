package dev.eces.core.threading.faults;

import static org.awaitility.Awaitility.await;

import dev.eces.core.contract.support.Task;
import java.time.Duration;
import org.awaitility.core.ConditionFactory;

/** Short waits, so that a hang is a quick failure. */
final class Promptly {
    static final Duration LIMIT = Duration.ofSeconds(5);

    private Promptly() {}

    static ConditionFactory soon() {
        return await().pollInterval(Duration.ofMillis(2)).atMost(LIMIT);
    }

    /** Returns the task's result, or throws what it threw. */
    static <T> T finish(Task<T> task) {
        soon().alias("the task ends").until(task::isDone);
        return task.join();
    }

    /** Waits until the task has gone as far as it can, whether it is done or waits. */
    static <T> Task<T> atRest(Task<T> task) {
        // A thread also blocks for a moment when it loads a class.
        soon().during(Duration.ofMillis(20))
                .until(() -> task.isDone() || task.thread().getState() != Thread.State.RUNNABLE);
        return task;
    }
}

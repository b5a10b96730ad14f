package dev.eces.core.internal.locking;

import static org.assertj.core.api.Assertions.assertThat;

import dev.eces.core.Component;
import dev.eces.core.Controller;
import dev.eces.core.Entity;
import dev.eces.core.Mapper;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class TurnstileTest {
    static class Mark extends Component {}

    /** Has one conflict, and then runs the action in its turn. */
    private static int conflictThen(Controller controller, Runnable action) {
        Mapper<Mark> marks = controller.getMapper(Mark.class);
        Entity entity = controller.createEntity();
        AtomicInteger runs = new AtomicInteger();
        controller.atomically(() -> {
            runs.incrementAndGet();
            elsewhere(marks.isIn(entity) ? action : () -> entity.add(new Mark()));
        });
        return runs.get();
    }

    private static void elsewhere(Runnable action) {
        CompletableFuture.runAsync(action, task -> new Thread(task).start())
                .orTimeout(20, TimeUnit.SECONDS)
                .join();
    }

    @Test
    void bodyThatHasItsTurnMayWaitForAnotherThatWantsOne() {
        try (Controller controller = new Controller()) {
            AtomicInteger innerRuns = new AtomicInteger();

            int outerRuns = conflictThen(controller, () -> innerRuns.set(conflictThen(controller, () -> {})));

            assertThat(outerRuns).isEqualTo(2);
            assertThat(innerRuns).hasValue(2);
        }
    }
}

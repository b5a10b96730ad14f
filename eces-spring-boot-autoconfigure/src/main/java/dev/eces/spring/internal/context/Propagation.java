package dev.eces.spring.internal.context;

import dev.eces.core.Controller;
import dev.eces.core.spi.ControllerAccess;
import dev.eces.spring.internal.tracing.Traces;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.springframework.core.task.TaskDecorator;

/** Gives listeners the application's task decorators and its traces. One instance serves any number of worlds. */
final class Propagation {
    private final List<UnaryOperator<Runnable>> decorators = new ArrayList<>();
    private final @Nullable Traces traces;

    /** The first decorator is innermost, as in Boot's own executor. The trace is inside all, so that none hides it. */
    Propagation(List<TaskDecorator> taskDecorators, @Nullable Traces traces) {
        this.traces = traces;
        if (traces != null) {
            decorators.add(traces::carry);
        }
        taskDecorators.forEach(decorator -> decorators.add(decorator::decorate));
    }

    /** Call it before the world's events are released. Returns the action that undoes it, which a close makes needless. */
    Runnable applyTo(Controller controller) {
        ControllerAccess world = ControllerAccess.of(controller);
        List<Runnable> undo = new ArrayList<>();
        decorators.forEach(decorator -> undo.add(world.decorateAsyncCalls(decorator)));
        if (traces != null) {
            world.trace(traces);
            undo.add(() -> world.trace(null));
        }
        return () -> undo.forEach(Runnable::run);
    }
}

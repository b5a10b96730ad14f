package dev.eces.spring.internal.calls;

import dev.eces.spring.internal.tracing.Traces;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeansException;
import org.springframework.beans.factory.config.ConfigurableBeanFactory;

/** Takes a trace along with a call, if the application has a tracer. That is looked up at the first call. */
final class CallTraces {
    private final ConfigurableBeanFactory application;
    private volatile @Nullable Traces traces;
    private volatile boolean known;

    CallTraces(ConfigurableBeanFactory application) {
        this.application = application;
    }

    Map<String, String> current() {
        Traces found = find();
        return found == null ? Map.of() : found.current();
    }

    Traces.Visit enter(Call call, String spanName) {
        Traces found = call.trace().isEmpty() ? null : find();
        return found == null ? Traces.Visit.NONE : found.enter(call.trace(), spanName, call.world());
    }

    private @Nullable Traces find() {
        if (!known) {
            try {
                traces = Traces.find(application);
                known = true;
            } catch (BeansException e) {
                // A call during start-up may come while the tracer is still being made. The next one looks again.
                return null;
            }
        }
        return traces;
    }
}

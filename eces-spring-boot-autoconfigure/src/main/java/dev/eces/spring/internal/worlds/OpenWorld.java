package dev.eces.spring.internal.worlds;

import dev.eces.core.Controller;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ConfigurableApplicationContext;

/** A world that runs on this node, or did a moment ago. */
public record OpenWorld(
        String name, ConfigurableApplicationContext context, Controller controller, WorldStorage.Keeping keeping) {

    /** Returns why it can serve no more calls, or null. */
    @Nullable
    String stopReason() {
        return context.isClosed() ? "One of its beans has closed the world's context." : keeping.stopReason();
    }
}

package dev.eces.spring.internal.worlds;

import dev.eces.core.Controller;
import org.springframework.context.ConfigurableApplicationContext;

/** A world that runs on this node, or did a moment ago. */
public record OpenWorld(
        String name, ConfigurableApplicationContext context, Controller controller, WorldStorage.Keeping keeping) {}

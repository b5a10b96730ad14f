package dev.eces.spring.internal.worlds;

import java.util.function.Consumer;
import org.springframework.context.ConfigurableApplicationContext;

/** Makes the contexts of named worlds. Thread-safe. */
public interface WorldFactory {
    /** The name under which the application's bean factory knows what per-world beans depend on. */
    String PER_WORLD_BEANS = "(per-world beans)";

    /** Returns whether there is any per-world bean. */
    boolean hasBeans();

    /** Returns a world's context, which has not been refreshed. */
    ConfigurableApplicationContext prepare(String name, Consumer<NewWorld> storage);
}

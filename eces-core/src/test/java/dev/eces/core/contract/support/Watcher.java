package dev.eces.core.contract.support;

import dev.eces.core.Entity;
import dev.eces.core.engine.EntityListener;
import java.util.List;
import java.util.function.Consumer;

/** An entity listener made of two actions. */
public final class Watcher implements EntityListener {
    private final Consumer<Entity> onAdded;
    private final Consumer<Entity> onRemoved;

    public Watcher(Consumer<Entity> onAdded, Consumer<Entity> onRemoved) {
        this.onAdded = onAdded;
        this.onRemoved = onRemoved;
    }

    public static Watcher onAdded(Consumer<Entity> action) {
        return new Watcher(action, entity -> {});
    }

    public static Watcher onRemoved(Consumer<Entity> action) {
        return new Watcher(entity -> {}, action);
    }

    /** Writes "name+7" when entity 7 is added, and "name-7" when it is removed. */
    public static Watcher logging(String name, List<String> log) {
        return new Watcher(e -> log.add(name + "+" + e.getId()), e -> log.add(name + "-" + e.getId()));
    }

    @Override
    public void entityAdded(Entity entity) {
        onAdded.accept(entity);
    }

    @Override
    public void entityRemoved(Entity entity) {
        onRemoved.accept(entity);
    }
}

package dev.eces.core.contract.support;

import dev.eces.core.Entity;
import dev.eces.core.Family;
import dev.eces.core.engine.EntitySystem;
import dev.eces.core.engine.IntervalIteratingSystem;
import dev.eces.core.engine.IteratingSystem;
import dev.eces.core.engine.SortedIteratingSystem;
import java.util.Comparator;
import java.util.function.Consumer;

/** The built-in systems that loop over a family. Each makes one pass for a delta of 1. */
public enum Walker {
    ITERATING,
    SORTED,
    INTERVAL;

    public EntitySystem over(Family family, Consumer<Entity> visit) {
        return over(family, visit, () -> {});
    }

    public EntitySystem over(Family family, Consumer<Entity> visit, Runnable end) {
        return switch (this) {
            case ITERATING ->
                new IteratingSystem(family) {
                    @Override
                    protected void processEntity(Entity entity, float deltaTime) {
                        visit.accept(entity);
                    }

                    @Override
                    public void endProcessing() {
                        end.run();
                    }
                };
            case SORTED ->
                new SortedIteratingSystem(family, Comparator.naturalOrder()) {
                    @Override
                    protected void processEntity(Entity entity, float deltaTime) {
                        visit.accept(entity);
                    }

                    @Override
                    public void endProcessing() {
                        end.run();
                    }
                };
            case INTERVAL ->
                new IntervalIteratingSystem(family, 1) {
                    @Override
                    protected void processEntity(Entity entity) {
                        visit.accept(entity);
                    }

                    @Override
                    public void endProcessing() {
                        end.run();
                    }
                };
        };
    }
}

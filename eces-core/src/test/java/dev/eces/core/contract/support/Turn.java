package dev.eces.core.contract.support;

import dev.eces.core.Component;
import dev.eces.core.Entity;
import dev.eces.core.Family;
import dev.eces.core.engine.Engine;
import dev.eces.core.engine.EntityListener;
import dev.eces.core.engine.EntitySystem;

/** The places where code has the world to itself. */
public enum Turn {
    SYSTEM,
    EXCLUSIVELY,
    ENTITY_LISTENER;

    private static final class Trigger extends Component {}

    /** Runs the body once, and returns when the world has settled. An entity listener's trigger stays in the world. */
    public void run(Engine engine, Runnable body) {
        switch (this) {
            case SYSTEM -> {
                engine.addSystem(new EntitySystem() {
                    @Override
                    public void update(float deltaTime) {
                        setProcessing(false);
                        body.run();
                    }
                });
                engine.update(1);
            }
            case EXCLUSIVELY -> engine.exclusively(body);
            case ENTITY_LISTENER -> {
                Entity trigger = new Entity().add(new Trigger());
                EntityListener listener = Watcher.onAdded(added -> {
                    if (added == trigger) {
                        body.run();
                    }
                });
                engine.addEntityListener(Family.all(Trigger.class).get(), listener);
                engine.addEntity(trigger);
            }
        }
    }
}

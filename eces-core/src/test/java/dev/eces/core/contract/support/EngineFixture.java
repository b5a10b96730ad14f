package dev.eces.core.contract.support;

import dev.eces.core.Controller;
import dev.eces.core.Family;
import dev.eces.core.contract.support.Components.A;
import dev.eces.core.contract.support.Components.B;
import dev.eces.core.engine.Engine;
import dev.eces.core.engine.EntitySystem;

/** A world with an engine. */
public abstract class EngineFixture extends WorldFixture {
    protected static final Family WITH_A = Family.all(A.class).get();
    protected static final Family WITH_B = Family.all(B.class).get();

    protected Engine engine;

    @Override
    protected void use(Controller.Builder settings) {
        super.use(settings);
        engine = new Engine(world);
    }

    /** Runs one tick, with the body as the update of one more system. */
    protected void inSystem(Runnable body) {
        EntitySystem system = new Step(0, body) {};
        engine.addSystem(system);
        try {
            engine.update(1);
        } finally {
            engine.removeSystem(system);
        }
    }

    /** An engine holds one system of a class, so each use makes a subclass: {@code new Step(1, body) {}}. */
    public abstract static class Step extends EntitySystem {
        private final Runnable body;

        protected Step(int priority, Runnable body) {
            super(priority);
            this.body = body;
        }

        @Override
        public void update(float deltaTime) {
            body.run();
        }
    }
}

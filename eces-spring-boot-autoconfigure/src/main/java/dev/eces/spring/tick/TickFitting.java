package dev.eces.spring.tick;

import dev.eces.core.Controller;
import dev.eces.core.engine.Engine;
import dev.eces.core.engine.TickLoop;
import dev.eces.spring.internal.SystemRoster;
import dev.eces.spring.internal.worlds.NewWorld;
import dev.eces.spring.internal.worlds.WorldFitting;
import dev.eces.spring.internal.worlds.WorldRecipe;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;

/** Gives each named world a tick loop on the shared threads. */
final class TickFitting implements WorldFitting {
    private final WorldRecipe recipe;

    TickFitting(WorldRecipe recipe) {
        this.recipe = recipe;
    }

    @Override
    public void fit(NewWorld world) {
        ConfigurableListableBeanFactory factory = world.beanFactory();
        world.define(
                "ecesTickLoop",
                TickLoop.class,
                () -> new TickLoop(factory.getBean(Engine.class), recipe.tickInterval(), world.tickTimer()));
        world.define(
                "ecesTickLifecycle",
                TickLifecycle.class,
                () -> new TickLifecycle(
                        factory, factory.getBean(SystemRoster.class), factory.getBean(Controller.class)));
    }
}

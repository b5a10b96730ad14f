package dev.eces.spring.tick;

import dev.eces.core.Controller;
import dev.eces.core.MapperSpace;
import dev.eces.core.engine.TickLoop;
import dev.eces.spring.internal.Companions;
import dev.eces.spring.internal.Phases;
import dev.eces.spring.internal.SystemRoster;
import java.util.concurrent.atomic.AtomicBoolean;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.config.NamedBeanHolder;
import org.springframework.context.SmartLifecycle;

/** Runs the tick loop while the context runs, if there is an {@code EntitySystem} bean. A child shares its parent's. */
final class TickLifecycle implements SmartLifecycle {
    private final TickLoop loop;
    private final TickDemand demand;
    private final boolean ownsLoop;
    private final SystemRoster systems;
    private final Controller controller;
    private final AtomicBoolean usesParentsLoop = new AtomicBoolean();

    TickLifecycle(ConfigurableListableBeanFactory beanFactory, SystemRoster systems, Controller controller) {
        NamedBeanHolder<TickLoop> bean = beanFactory.resolveNamedBean(TickLoop.class);
        this.loop = bean.getBeanInstance();
        this.demand = Companions.of(
                beanFactory, bean.getBeanName(), TickDemand.class, () -> new TickDemand(bean.getBeanInstance()));
        this.ownsLoop = beanFactory.containsLocalBean(bean.getBeanName());
        this.systems = systems;
        this.controller = controller;
    }

    @Override
    public void start() {
        if (ownsLoop) {
            demand.ownerStarts(systems.hasEntitySystem());
        } else if (systems.hasEntitySystem() && !usesParentsLoop.get()) {
            demand.childStarts();
            usesParentsLoop.set(true);
        }
    }

    @Override
    public void stop() {
        if (!systems.isACallExiting()) {
            stopTicks();
            return;
        }
        // From a space, the loop does not wait for its tick, which may be that call or stuck behind it.
        try (MapperSpace space = controller.startMapperSpace()) {
            stopTicks();
        }
    }

    private void stopTicks() {
        if (ownsLoop) {
            loop.stop();
        } else if (usesParentsLoop.getAndSet(false)) {
            demand.childStops();
        }
    }

    @Override
    public boolean isRunning() {
        return ownsLoop ? demand.runsForOwner() : usesParentsLoop.get();
    }

    @Override
    public int getPhase() {
        return Phases.TICKS;
    }
}

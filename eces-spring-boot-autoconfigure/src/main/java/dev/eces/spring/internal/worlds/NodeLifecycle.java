package dev.eces.spring.internal.worlds;

import dev.eces.spring.internal.Phases;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.SmartLifecycle;

/** Runs the node with the context. A context that is only stopped keeps its worlds, and stops their lifecycles. */
public final class NodeLifecycle implements SmartLifecycle, DisposableBean {
    private static final Logger logger = LoggerFactory.getLogger(Node.class);
    private static final Duration SHORTEST_PAUSE = Duration.ofMillis(10);
    private static final Duration LONGEST_PAUSE = Duration.ofSeconds(1);

    /** A stuck world's close waits for its tick, its async listeners, its locks and its flush. */
    private static final int WAITS_IN_A_CLOSE = 4;

    private final ConfigurableApplicationContext context;
    private final Node node;
    private final Router router;
    private final Workers workers;
    private final WorldsSettings settings;
    private final @Nullable Rounds sleep;
    private final AtomicBoolean ended = new AtomicBoolean();
    private volatile boolean begun;
    private volatile boolean running;

    public NodeLifecycle(
            ConfigurableApplicationContext context,
            Node node,
            Router router,
            Workers workers,
            WorldsSettings settings) {
        this.context = context;
        this.node = node;
        this.router = router;
        this.workers = workers;
        this.settings = settings;
        Duration idle = settings.idleTimeout();
        this.sleep = idle == null ? null : new Rounds(workers, pauseFor(idle), () -> putToSleep(idle));
    }

    private static Duration pauseFor(Duration idleTimeout) {
        Duration quarter = idleTimeout.dividedBy(4);
        return quarter.compareTo(SHORTEST_PAUSE) < 0
                ? SHORTEST_PAUSE
                : (quarter.compareTo(LONGEST_PAUSE) > 0 ? LONGEST_PAUSE : quarter);
    }

    private void putToSleep(Duration idle) {
        if (sleep != null) {
            node.idleFor(idle).forEach(name -> sleep.begin(name, world -> node.putToSleep(world, idle)));
        }
    }

    boolean hasBegun() {
        return begun;
    }

    @Override
    public void start() {
        if (begun) {
            node.openWorlds().forEach(world -> ifOpen(world, world.context()::start));
        } else {
            begun = true;
            router.start();
            if (sleep != null) {
                sleep.start();
            }
        }
        running = true;
    }

    @Override
    public void stop() {
        running = false;
        if (context.isClosed()) {
            destroy();
        } else {
            node.openWorlds().forEach(world -> ifOpen(world, world.context()::stop));
        }
    }

    private static void ifOpen(OpenWorld world, Runnable step) {
        try {
            step.run();
        } catch (RuntimeException failure) {
            if (!world.context().isClosed()) {
                logger.error("Cannot stop or restart the lifecycles of the world '{}'", world.name(), failure);
            }
        }
    }

    @Override
    public void destroy() {
        if (ended.getAndSet(true)) {
            return;
        }
        // The shutdown may have been asked for in a call.
        node.leaveEarly();
        try {
            if (sleep != null) {
                sleep.stop();
            }
            if (begun) {
                router.stop();
            }
        } finally {
            closeWorlds();
        }
    }

    private void closeWorlds() {
        Pacer closing = new Pacer(workers);
        long deadline = System.nanoTime() + TimeUnit.NANOSECONDS.convert(settings.callTimeout());
        for (String name : node.refuseRequests()) {
            if (node.waitsForTheShutdown(name, deadline)) {
                var unused = node.release(name);
            } else if (Errand.in(name) != null) {
                node.releaseHere(name);
            } else {
                closing.add(name, node::release);
            }
        }
        Duration patience = settings.callTimeout().plus(settings.lockTimeout().multipliedBy(WAITS_IN_A_CLOSE));
        try {
            Set<String> stuck = closing.await(TimeUnit.NANOSECONDS.convert(patience));
            if (!stuck.isEmpty()) {
                logger.warn("Going on with the shutdown, though these worlds have not closed: {}", stuck);
            }
        } catch (InterruptedException interrupt) {
            Thread.currentThread().interrupt();
        }
        node.abandonAll();
    }

    @Override
    public boolean isRunning() {
        return running;
    }

    @Override
    public int getPhase() {
        return Phases.NAMED_WORLDS;
    }
}

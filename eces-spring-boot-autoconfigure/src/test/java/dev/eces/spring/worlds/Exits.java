package dev.eces.spring.worlds;

import static dev.eces.spring.Fixtures.pass;

import dev.eces.core.Component;
import dev.eces.core.engine.Engine;
import dev.eces.core.engine.EntitySystem;
import dev.eces.spring.autoconfigure.EcesAutoConfiguration;
import dev.eces.spring.autoconfigure.EcesTickAutoConfiguration;
import dev.eces.spring.autoconfigure.EcesWorldsAutoConfiguration;
import dev.eces.spring.worlds.rooms.Rooms;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;

/** For tests in which a world's own code ends the application. */
@ImportAutoConfiguration({
    EcesAutoConfiguration.class,
    EcesTickAutoConfiguration.class,
    EcesWorldsAutoConfiguration.class
})
final class Exits {
    private Exits() {}

    static class Cell extends Component {}

    /** A system of the default world. */
    static class Ticker extends EntitySystem {
        volatile Runnable step = () -> {};

        @Override
        public void update(float deltaTime) {
            step.run();
        }
    }

    /** For a child JVM. Its timeouts outlast any test's patience. */
    static SpringApplicationBuilder roomsWith(Class<?>... beans) {
        return new SpringApplicationBuilder(Exits.class, Rooms.class)
                .sources(beans)
                .web(WebApplicationType.NONE)
                .properties("eces.lock-timeout=1h", "eces.worlds.call-timeout=1h");
    }

    /** For a tick. Has a helper of a parallel loop take the step. The world needs two cells. */
    static void onAHelper(Engine engine, Runnable step) {
        Thread tick = Thread.currentThread();
        CountDownLatch helped = new CountDownLatch(1);
        engine.query(Cell.class).parallelForEach(cell -> {
            if (Thread.currentThread() == tick) {
                pass(helped);
            } else {
                helped.countDown();
                step.run();
            }
        });
    }

    /** Lets a tick queue up, and far outlasts what a shutdown watches before it gives a thread up. */
    static void linger() {
        new CompletableFuture<Boolean>()
                .completeOnTimeout(true, 2, TimeUnit.SECONDS)
                .join();
    }
}

package dev.eces.spring.internal.context;

import static dev.eces.spring.Fixtures.runner;
import static org.assertj.core.api.Assertions.assertThat;

import dev.eces.core.ComponentStatus;
import dev.eces.core.RootSystem;
import dev.eces.core.annotations.ComponentStateIs;
import dev.eces.spring.Fixtures.Velocity;
import dev.eces.spring.LogLines;
import dev.eces.spring.worlds.PerWorld;
import dev.eces.spring.worlds.Worlds;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.scheduling.annotation.Async;

class NamedWorldsAsyncTest {
    @PerWorld
    static class Hasty extends RootSystem {
        @Async
        @ComponentStateIs(State = ComponentStatus.New)
        void launched(Velocity velocity) {}
    }

    @Test
    void asyncOnAPerWorldListenerIsWarnedOfOnceForAllWorlds() {
        try (LogLines log = new LogLines(AsyncWarnings.class.getName())) {
            runner().withUserConfiguration(Hasty.class).run(context -> {
                List.of("a", "b", "c").forEach(context.getBean(Worlds.class)::create);

                assertThat(log.with("Hasty.launched has @Async")).hasSize(1);
            });
        }
    }
}

package dev.eces.spring.autoconfigure;

import dev.eces.core.engine.Engine;
import dev.eces.core.engine.TickLoop;
import dev.eces.spring.internal.ConditionalOnMissingFromWorld;
import dev.eces.spring.internal.SystemRoster;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.context.annotation.Bean;

/** Ticks the engine while the context runs. */
@AutoConfiguration(after = EcesAutoConfiguration.class)
@ConditionalOnSwitch("eces.tick.enabled")
@ConditionalOnBean(SystemRoster.class)
@ImportByName({"dev.eces.spring.tick.TickLifecycle", "dev.eces.spring.tick.TickFitting"})
public final class EcesTickAutoConfiguration {
    EcesTickAutoConfiguration() {}

    // Its lifecycle stops it, and so does the controller's close. Another stop would wait for a stuck tick again.
    @Bean(destroyMethod = "")
    @ConditionalOnMissingFromWorld(TickLoop.class)
    TickLoop ecesTickLoop(Engine engine, EcesProperties properties) {
        return new TickLoop(engine, properties.tick().interval());
    }
}

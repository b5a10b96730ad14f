package dev.eces.spring.internal.health;

import dev.eces.core.Controller;
import dev.eces.spring.internal.ConditionalOnMissingFromWorld;
import org.jspecify.annotations.Nullable;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.ImportRuntimeHints;
import org.springframework.context.annotation.Lazy;
import org.springframework.core.env.Environment;

/** Watches the context's world, unless a parent context does. The hints serve every indicator. */
@ConditionalOnMissingFromWorld(WorldWatch.class)
@Import(HealthConfiguration.Registrar.class)
@ImportRuntimeHints(HealthApi.Hints.class)
final class HealthConfiguration {

    @Bean
    @Lazy(false)
    static WorldWatch ecesWorldWatch(Controller controller) {
        return WorldWatch.start(controller, null);
    }

    static final class Registrar extends HealthRegistrar {
        Registrar(Environment environment, @Nullable ClassLoader loader) {
            super("eces", "ecesWorldWatch", environment, loader);
        }
    }
}

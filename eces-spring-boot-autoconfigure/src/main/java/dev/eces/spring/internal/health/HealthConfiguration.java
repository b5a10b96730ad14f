package dev.eces.spring.internal.health;

import dev.eces.core.Controller;
import dev.eces.spring.internal.ConditionalOnMissingFromWorld;
import dev.eces.spring.internal.worlds.Node;
import dev.eces.spring.internal.worlds.WorldFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.ImportRuntimeHints;
import org.springframework.context.annotation.Lazy;
import org.springframework.context.annotation.Role;
import org.springframework.core.env.Environment;

/** Watches the context's world and the named ones, unless a parent context does. The hints serve every indicator. */
@ConditionalOnMissingFromWorld(WorldWatch.class)
@Import(HealthConfiguration.Registrar.class)
@ImportRuntimeHints(HealthApi.Hints.class)
final class HealthConfiguration {

    @Bean
    @Lazy(false)
    static WorldWatch ecesWorldWatch(Controller controller) {
        return WorldWatch.start(controller, null);
    }

    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static NamedWatches ecesNamedWatches() {
        return new NamedWatches();
    }

    @Bean
    static NodeHealth ecesNodeHealth(
            WorldWatch ecesWorldWatch,
            NamedWatches ecesNamedWatches,
            ObjectProvider<WorldFactory> factory,
            ObjectProvider<Node> node) {
        return new NodeHealth(ecesWorldWatch, ecesNamedWatches, factory, node);
    }

    static final class Registrar extends HealthRegistrar {
        Registrar(Environment environment, @Nullable ClassLoader loader) {
            super("eces", "ecesNodeHealth", environment, loader);
        }
    }
}

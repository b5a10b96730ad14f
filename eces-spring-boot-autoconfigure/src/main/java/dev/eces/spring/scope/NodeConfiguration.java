package dev.eces.spring.scope;

import dev.eces.spring.internal.ConditionalOnMissingFromWorld;
import dev.eces.spring.internal.calls.Calls;
import dev.eces.spring.internal.worlds.LocalRouter;
import dev.eces.spring.internal.worlds.MemoryStorage;
import dev.eces.spring.internal.worlds.Node;
import dev.eces.spring.internal.worlds.NodeLifecycle;
import dev.eces.spring.internal.worlds.RoutedWorlds;
import dev.eces.spring.internal.worlds.Router;
import dev.eces.spring.internal.worlds.Workers;
import dev.eces.spring.internal.worlds.WorldRecipe;
import dev.eces.spring.internal.worlds.WorldStorage;
import dev.eces.spring.internal.worlds.WorldsSettings;
import dev.eces.spring.worlds.Worlds;
import java.time.Duration;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.SearchStrategy;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Role;
import org.springframework.util.function.SingletonSupplier;

/** The beans that run named worlds, unless a parent context with the same world has them. */
@ConditionalOnMissingFromWorld(Node.class)
@EnableConfigurationProperties(WorldsProperties.class)
final class NodeConfiguration {
    static final String WORKERS = "ecesWorkers";
    static final String CONTEXTS = "ecesWorldContexts";

    @Bean
    static Worlds ecesWorlds(BeanFactory beans) {
        return new RoutedWorlds(SingletonSupplier.of(() -> new RoutedWorlds.Parts(
                beans.getBean(NodeLifecycle.class),
                beans.getBean(Node.class),
                beans.getBean(Router.class),
                beans.getBean(WorldStorage.class),
                beans.getBean(Calls.class),
                beans.getBean(WorldsSettings.class).callTimeout()))::obtain);
    }

    @Bean(CONTEXTS)
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static WorldContexts ecesWorldContexts(ConfigurableApplicationContext application, PerWorldBeans beans) {
        return new WorldContexts(application, beans);
    }

    @Bean(WORKERS)
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static Workers ecesWorkers(ConfigurableApplicationContext application, PerWorldBeans beans) {
        boolean ticks = beans.hasEntitySystem()
                && application.getEnvironment().getProperty("eces.tick.enabled", Boolean.class, true);
        return new Workers(application.getClassLoader(), ticks);
    }

    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    @ConditionalOnMissingBean(value = WorldStorage.class, search = SearchStrategy.CURRENT)
    static MemoryStorage ecesWorldStorage() {
        return new MemoryStorage();
    }

    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static WorldsSettings ecesWorldsSettings(WorldsProperties properties, WorldRecipe recipe, WorldStorage storage) {
        Duration idleTimeout = properties.idleTimeout();
        if (idleTimeout != null && !storage.isDurable()) {
            LoggerFactory.getLogger(Node.class)
                    .warn("eces.worlds.idle-timeout has no effect without the store: a world would lose all it has.");
            idleTimeout = null;
        }
        return new WorldsSettings(properties.callTimeout(), idleTimeout, properties.maxOpen(), recipe.lockTimeout());
    }

    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static Calls ecesCalls(ConfigurableListableBeanFactory application, PerWorldBeans beans) {
        return new Calls(beans.types(), beans.primaries(), application);
    }

    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static Node ecesNode(
            WorldContexts contexts, WorldStorage storage, WorldsSettings settings, Workers workers, Calls calls) {
        // A lane for each task, since these are for any world, and one that is stuck says nothing of the next.
        storage.workOn(task -> workers.briefLane(1, "").execute(task));
        return new Node(contexts, storage, settings, workers, calls);
    }

    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    @ConditionalOnMissingBean(value = Router.class, search = SearchStrategy.CURRENT)
    static LocalRouter ecesRouter(
            Node node, WorldContexts contexts, WorldStorage storage, WorldsSettings settings, Workers workers) {
        boolean opensAll = contexts.hasBeans() && storage.isDurable() && settings.idleTimeout() == null;
        return new LocalRouter(node, storage, workers, opensAll);
    }

    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static NodeLifecycle ecesNodeLifecycle(
            ConfigurableApplicationContext context,
            Node node,
            Router router,
            Workers workers,
            WorldsSettings settings) {
        return new NodeLifecycle(context, node, router, workers, settings);
    }
}

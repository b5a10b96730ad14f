package dev.eces.cluster;

import dev.eces.spring.internal.ConditionalOnMissingFromWorld;
import dev.eces.spring.internal.WiringException;
import dev.eces.spring.internal.calls.Calls;
import dev.eces.spring.internal.worlds.Members;
import dev.eces.spring.internal.worlds.Node;
import dev.eces.spring.internal.worlds.Workers;
import dev.eces.spring.internal.worlds.WorldStorage;
import dev.eces.spring.internal.worlds.WorldsSettings;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.ssl.SslBundles;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.ImportSelector;
import org.springframework.context.annotation.Role;
import org.springframework.core.env.Environment;
import org.springframework.core.type.AnnotationMetadata;
import org.springframework.util.ClassUtils;

/** The beans of a node, unless a parent context with the same world is one. */
@ConditionalOnMissingFromWorld(Node.class)
@EnableConfigurationProperties(ClusterProperties.class)
@Import({ClusterConfiguration.TheStore.class, ClusterHealth.Registrar.class})
final class ClusterConfiguration {

    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static PekkoSettings ecesPekkoSettings(
            ClusterProperties properties, ConfigurableApplicationContext context, ObjectProvider<SslBundles> bundles) {
        return new PekkoSettings(
                properties,
                context.getEnvironment().getProperty("spring.application.version"),
                bundles.getIfAvailable(),
                Objects.requireNonNullElse(context.getClassLoader(), PekkoSettings.class.getClassLoader()));
    }

    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static ClusterNode ecesClusterNode(
            PekkoSettings pekko,
            Node node,
            WorldStorage storage,
            WorldsSettings settings,
            Workers workers,
            Calls calls,
            ApplicationEventPublisher events) {
        return new ClusterNode(pekko, node, storage, settings, workers, calls, events);
    }

    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static Members ecesMembers(ClusterNode node) {
        return node.members();
    }

    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static ClusterHealth ecesClusterHealth(ClusterNode node) {
        return new ClusterHealth(node.members(), node::isGivenUp);
    }

    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static JoinGate ecesJoinGate(ClusterNode node) {
        return new JoinGate(node.joined(), node::isGivenUp);
    }

    /** The store is not a dependency of this module, since its mere presence would change an application. */
    static final class TheStore implements ImportSelector {
        private final Environment environment;
        private final @Nullable ClassLoader loader;

        TheStore(Environment environment, @Nullable ClassLoader loader) {
            this.environment = environment;
            this.loader = loader;
        }

        @Override
        public String[] selectImports(AnnotationMetadata importer) {
            if (!ClassUtils.isPresent("dev.eces.store.Store", loader)
                    || !environment.getProperty("eces.store.enabled", Boolean.class, true)) {
                throw new WiringException(
                        "A cluster needs the store on PostgreSQL, and the store is missing or switched off.",
                        "Add dev.eces:eces-store and org.postgresql:postgresql, leave eces.store.enabled on, and set"
                                + " eces.store.url. To run as one process, leave eces.cluster.seeds empty.");
            }
            return new String[] {"dev.eces.spring.store.ClusterStoreConfiguration"};
        }
    }
}

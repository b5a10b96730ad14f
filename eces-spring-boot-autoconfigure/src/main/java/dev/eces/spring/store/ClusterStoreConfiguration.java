package dev.eces.spring.store;

import dev.eces.spring.internal.StoreProbe;
import dev.eces.spring.internal.WiringException;
import dev.eces.spring.internal.worlds.Placement;
import dev.eces.store.Store;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.sql.init.dependency.DependsOnDatabaseInitialization;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.Lazy;
import org.springframework.context.annotation.Role;
import org.springframework.util.function.SingletonSupplier;

/**
 * The store of a node in a cluster, which keeps only named worlds. The cluster's module imports it by name, ahead of the
 * configurations for a single process, which then find their beans and stand back.
 */
@EnableConfigurationProperties(StoreProperties.class)
@Import(StoreHealth.Registrar.class)
final class ClusterStoreConfiguration {
    private static final String DATABASE = "ecesClusterDatabase";

    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static StoredClassScan ecesStoredClassScan() {
        return new StoredClassScan();
    }

    @Bean(DATABASE)
    @DependsOnDatabaseInitialization
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static ClusterDatabase ecesClusterDatabase(
            ConfigurableListableBeanFactory beanFactory,
            StoreProperties properties,
            StoredClasses classes,
            ObjectProvider<Placement> placement) {
        if (beanFactory.getBeanNamesForType(Store.class, true, false).length > 1) {
            throw new WiringException(
                    "The application has a Store bean of its own, but in a cluster only named worlds are stored.",
                    "Remove that bean, and name the database with eces.store.url.");
        }
        Destination destination =
                new DatabaseChoice(beanFactory, properties, Path.of("eces.db")).choosePostgresFor(DATABASE);
        // The placement needs the node, which needs this bean.
        Supplier<Placement> cluster = SingletonSupplier.of(() -> placement.getObject());
        Class<?>[] types = classes.load(beanFactory.getBeanClassLoader());
        return ClusterDatabase.open(
                destination, properties, types, world -> cluster.get().maySeize(world));
    }

    @Bean
    static StoredWorlds ecesStoredWorlds(ClusterDatabase database) {
        return database.worlds();
    }

    @Bean
    static StoreProbe ecesStoreProbe(StoredWorlds ecesStoredWorlds) {
        return new StoreInternals(ecesStoredWorlds);
    }

    @Bean
    static StoreHealth ecesStoreHealth(StoreProbe store) {
        return new StoreHealth(store);
    }

    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static PrivateWorld ecesPrivateWorld() {
        return new PrivateWorld();
    }

    /** Only a bean that injects it has it made, and then learns why there is none. */
    @Bean
    @Lazy
    @SuppressWarnings("DoNotCallSuggester") // Spring calls it, to stop the start-up.
    static Store ecesStore() {
        throw new WiringException(
                "A singleton injects the Store, but in a cluster the context's own world is not stored.",
                "Mark that bean with @PerWorld, so that it gets the Store of its named world.");
    }
}

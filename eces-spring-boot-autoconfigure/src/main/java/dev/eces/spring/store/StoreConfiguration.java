package dev.eces.spring.store;

import dev.eces.core.Controller;
import dev.eces.spring.internal.ConditionalOnMissingFromWorld;
import dev.eces.store.Store;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.sql.init.dependency.DependsOnDatabaseInitialization;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Role;

/** The beans that open the store, unless the application or a parent context has one for this world. */
@ConditionalOnMissingFromWorld(Store.class)
@EnableConfigurationProperties(StoreProperties.class)
final class StoreConfiguration {
    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static StoredClassScan ecesStoredClassScan() {
        return new StoredClassScan();
    }

    // Boot 4 has the annotation only along with something that initialises a database. The JVM skips a missing one.
    @Bean
    @DependsOnDatabaseInitialization
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static StoreOpener ecesStoreOpener(
            ConfigurableListableBeanFactory beanFactory, StoreProperties properties, StoredClasses classes) {
        return new StoreOpener(beanFactory, properties, classes);
    }

    // Spring would close it before the controller, whose last listeners still write.
    @Bean(destroyMethod = "")
    static Store ecesStore(StoreOpener ecesStoreOpener, Controller controller) {
        return ecesStoreOpener.storeOf(controller);
    }
}

package dev.eces.spring.store;

import dev.eces.core.Controller;
import dev.eces.spring.internal.ConditionalOnMissingFromWorld;
import dev.eces.spring.internal.StoreProbe;
import dev.eces.store.Store;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;

/** The beans that watch the world's store, whoever opened it, unless a parent context does. */
@ConditionalOnMissingFromWorld(StoreProbe.class)
@Import(StoreHealth.Registrar.class)
final class ProbeConfiguration {
    @Bean
    static StoreProbe ecesStoreProbe(
            ConfigurableListableBeanFactory beanFactory, Controller controller, StoredWorlds ecesStoredWorlds) {
        return new StoreInternals(ecesStoredWorlds, storeOf(beanFactory, controller), controller);
    }

    @Bean
    static StoredWorlds ecesStoredWorlds(ConfigurableListableBeanFactory beanFactory, Controller controller) {
        return new StoredWorlds(storeOf(beanFactory, controller));
    }

    // The opener's store comes first, since a test may have put a mock in the place of the bean.
    private static Store storeOf(ConfigurableListableBeanFactory beanFactory, Controller controller) {
        return beanFactory.getBeansOfType(StoreOpener.class, false, false).values().stream()
                .map(opener -> opener.storeOf(controller))
                .findFirst()
                .orElseGet(() -> beanFactory.getBean(Store.class));
    }

    @Bean
    static StoreHealth ecesStoreHealth(StoreProbe store) {
        return new StoreHealth(store);
    }
}

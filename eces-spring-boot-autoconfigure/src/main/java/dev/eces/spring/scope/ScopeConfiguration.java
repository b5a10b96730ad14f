package dev.eces.spring.scope;

import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Role;

/** The beans that find per-world beans, and take them out of the application's context. */
final class ScopeConfiguration {

    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static WorldScope ecesWorldScope() {
        return new WorldScope();
    }

    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static PerWorldBeans ecesPerWorldBeans() {
        return new PerWorldBeans();
    }
}

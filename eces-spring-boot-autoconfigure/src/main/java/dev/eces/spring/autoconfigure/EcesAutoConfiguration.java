package dev.eces.spring.autoconfigure;

import dev.eces.core.Controller;
import dev.eces.core.engine.Engine;
import dev.eces.spring.internal.ConditionalOnMissingFromWorld;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.ConfigurableBeanFactory;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Role;
import org.springframework.core.env.Environment;

/** Sets up one world: a controller, its engine, mappers for injection, and the wiring of system beans. */
@AutoConfiguration
@ConditionalOnSwitch("eces.enabled")
@EnableConfigurationProperties(EcesProperties.class)
@ImportByName({
    "dev.eces.spring.systems.SystemsConfiguration",
    "dev.eces.spring.mappers.MapperInjection",
    "dev.eces.spring.internal.context.ContextConfiguration",
    "dev.eces.spring.internal.health.HealthConfiguration"
})
public final class EcesAutoConfiguration {
    EcesAutoConfiguration() {}

    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static Controllers ecesControllers(
            EcesProperties properties, Environment environment, ConfigurableBeanFactory beanFactory) {
        return new Controllers(properties, environment, beanFactory.getBeanClassLoader());
    }

    @Bean
    @ConditionalOnMissingBean
    Controller ecesController(Controllers controllers) {
        return controllers.newDefaultController();
    }

    @Bean
    @ConditionalOnMissingFromWorld(Engine.class)
    Engine ecesEngine(Controller controller) {
        return new Engine(controller);
    }
}

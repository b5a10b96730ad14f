package dev.eces.spring.autoconfigure;

import dev.eces.spring.endpoint.EcesEndpoint;
import dev.eces.spring.endpoint.EcesEndpoint.ValueVisibility;
import dev.eces.spring.endpoint.EndpointConfiguration;
import dev.eces.spring.systems.SystemBeans;
import org.springframework.boot.actuate.autoconfigure.endpoint.condition.ConditionalOnAvailableEndpoint;
import org.springframework.boot.actuate.autoconfigure.endpoint.expose.EndpointExposure;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;

/** Adds the {@code eces} actuator endpoint. Unless the endpoint is exposed, nothing is made and nothing is counted. */
@AutoConfiguration(after = EcesAutoConfiguration.class)
@ConditionalOnClass(ConditionalOnAvailableEndpoint.class)
@ConditionalOnBean(SystemBeans.class)
public final class EcesEndpointAutoConfiguration {
    EcesEndpointAutoConfiguration() {}

    // Nested, since the condition itself is a class of the actuator.
    @Configuration(proxyBeanMethods = false)
    @ConditionalOnAvailableEndpoint(endpoint = EcesEndpoint.class, exposure = EndpointExposure.WEB)
    @EnableConfigurationProperties(EcesEndpointProperties.class)
    @Import(EndpointConfiguration.class)
    static final class Exposed {
        @Bean
        ValueVisibility ecesValueVisibility(EcesEndpointProperties properties) {
            return new ValueVisibility(properties.showValues(), properties.roles());
        }
    }
}

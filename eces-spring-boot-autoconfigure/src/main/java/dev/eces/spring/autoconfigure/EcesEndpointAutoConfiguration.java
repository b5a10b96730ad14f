package dev.eces.spring.autoconfigure;

import dev.eces.spring.endpoint.EcesEndpoint;
import dev.eces.spring.internal.SystemRoster;
import org.springframework.boot.actuate.autoconfigure.endpoint.condition.ConditionalOnAvailableEndpoint;
import org.springframework.boot.actuate.autoconfigure.endpoint.expose.EndpointExposure;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.context.annotation.Configuration;

/** Adds the {@code eces} actuator endpoint. Unless the endpoint is exposed, nothing is made and nothing is counted. */
@AutoConfiguration(after = EcesAutoConfiguration.class)
@ConditionalOnClass(ConditionalOnAvailableEndpoint.class)
@ConditionalOnBean(SystemRoster.class)
public final class EcesEndpointAutoConfiguration {
    EcesEndpointAutoConfiguration() {}

    // Nested, since the condition itself is a class of the actuator.
    @Configuration(proxyBeanMethods = false)
    @ConditionalOnAvailableEndpoint(endpoint = EcesEndpoint.class, exposure = EndpointExposure.WEB)
    @ImportByName("dev.eces.spring.endpoint.EndpointConfiguration")
    static final class Exposed {}
}

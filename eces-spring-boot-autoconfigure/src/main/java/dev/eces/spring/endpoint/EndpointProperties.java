package dev.eces.spring.endpoint;

import java.util.Set;
import org.springframework.boot.actuate.endpoint.Show;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * The settings of the endpoint.
 *
 * @param showValues When to show the values of components' fields.
 * @param roles Roles that may see values under "when-authorized". When empty, every authenticated user may.
 */
@ConfigurationProperties("management.endpoint.eces")
record EndpointProperties(
        @DefaultValue("never") Show showValues,
        @DefaultValue Set<String> roles) {}

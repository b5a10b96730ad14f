package dev.eces.spring.autoconfigure;

import dev.eces.spring.internal.SystemRoster;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.context.annotation.Configuration;

/** Teaches the application's Jackson 2 and 3, whichever it has, to write and read components and entities. */
@AutoConfiguration(after = EcesAutoConfiguration.class)
@ConditionalOnBean(SystemRoster.class)
public final class EcesJacksonAutoConfiguration {
    EcesJacksonAutoConfiguration() {}

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(name = "com.fasterxml.jackson.databind.Module")
    @ImportByName("dev.eces.spring.jackson.Jackson2Module")
    static final class Jackson2 {}

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(name = "tools.jackson.databind.JacksonModule")
    @ImportByName("dev.eces.spring.jackson.Jackson3Module")
    static final class Jackson3 {}
}

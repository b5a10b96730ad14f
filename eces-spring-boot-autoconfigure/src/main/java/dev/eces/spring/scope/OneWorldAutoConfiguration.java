package dev.eces.spring.scope;

import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Role;

/** For the test slice, which has one world and no named ones. */
@AutoConfiguration
final class OneWorldAutoConfiguration {

    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static OneWorld ecesOneWorld() {
        return new OneWorld();
    }
}

package dev.eces.spring.internal;

import dev.eces.core.Controller;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.util.Arrays;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.AbstractBeanDefinition;
import org.springframework.boot.autoconfigure.condition.ConditionOutcome;
import org.springframework.boot.autoconfigure.condition.SpringBootCondition;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.ConfigurationCondition;
import org.springframework.core.type.AnnotatedTypeMetadata;

/**
 * Matches unless the context's world has a bean of a type: in this context, or in a parent up to the one that has the
 * controller. Boot's own condition would also count the beans of a parent that has another world.
 */
@Target({ElementType.TYPE, ElementType.METHOD})
@Retention(RetentionPolicy.RUNTIME)
@Conditional(ConditionalOnMissingFromWorld.OnMissing.class)
public @interface ConditionalOnMissingFromWorld {
    /** The type of which a world has one bean. */
    Class<?> value();

    /** Evaluates the annotation. */
    final class OnMissing extends SpringBootCondition implements ConfigurationCondition {
        OnMissing() {}

        @Override
        public ConfigurationPhase getConfigurationPhase() {
            return ConfigurationPhase.REGISTER_BEAN;
        }

        @Override
        public ConditionOutcome getMatchOutcome(ConditionContext context, AnnotatedTypeMetadata metadata) {
            Class<?> type = metadata.getAnnotations()
                    .get(ConditionalOnMissingFromWorld.class)
                    .getClass("value");
            BeanFactory level = context.getBeanFactory();
            while (level instanceof ConfigurableListableBeanFactory factory) {
                if (has(factory, type)) {
                    return ConditionOutcome.noMatch("the world has a bean of " + type.getName());
                }
                level = has(factory, Controller.class) ? null : factory.getParentBeanFactory();
            }
            return ConditionOutcome.match("the world has no bean of " + type.getName());
        }

        // As with Boot's condition, a bean that injection by type passes over does not count.
        private static boolean has(ConfigurableListableBeanFactory factory, Class<?> type) {
            return Arrays.stream(factory.getBeanNamesForType(type, true, false))
                    .anyMatch(name ->
                            !factory.containsBeanDefinition(name) || isCandidate(factory.getBeanDefinition(name)));
        }

        private static boolean isCandidate(BeanDefinition definition) {
            return definition.isAutowireCandidate()
                    && !(definition instanceof AbstractBeanDefinition full && !full.isDefaultCandidate());
        }
    }
}

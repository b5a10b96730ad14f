package dev.eces.spring.autoconfigure;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.springframework.boot.autoconfigure.condition.ConditionOutcome;
import org.springframework.boot.autoconfigure.condition.SpringBootCondition;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.context.annotation.Conditional;
import org.springframework.core.type.AnnotatedTypeMetadata;

/**
 * Matches unless one of the boolean properties is off. Boot's own condition takes a misspelt value for "off"; here it
 * stops the start-up.
 */
@Target(ElementType.TYPE)
@Retention(RetentionPolicy.RUNTIME)
@Conditional(ConditionalOnSwitch.OnSwitch.class)
@interface ConditionalOnSwitch {
    String[] value();

    /** Evaluates the annotation. */
    final class OnSwitch extends SpringBootCondition {
        @Override
        public ConditionOutcome getMatchOutcome(ConditionContext context, AnnotatedTypeMetadata metadata) {
            Binder binder = Binder.get(context.getEnvironment());
            for (String name :
                    metadata.getAnnotations().get(ConditionalOnSwitch.class).getStringArray("value")) {
                if (Boolean.FALSE.equals(binder.bind(name, Boolean.class).orElse(true))) {
                    return ConditionOutcome.noMatch(name + " is false");
                }
            }
            return ConditionOutcome.match("not switched off");
        }
    }
}

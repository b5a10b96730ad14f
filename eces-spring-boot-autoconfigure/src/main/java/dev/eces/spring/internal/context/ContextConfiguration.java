package dev.eces.spring.internal.context;

import dev.eces.core.Controller;
import dev.eces.spring.internal.ConditionalOnMissingFromWorld;
import dev.eces.spring.internal.tracing.Traces;
import java.util.Arrays;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.ImportRuntimeHints;
import org.springframework.context.annotation.Lazy;
import org.springframework.context.annotation.Role;
import org.springframework.core.task.TaskDecorator;

/** The beans that carry context to the listeners of the context's world and the named ones, unless a parent context does. */
@ConditionalOnMissingFromWorld(Propagation.class)
@ImportRuntimeHints(Traces.Hints.class)
final class ContextConfiguration {

    @Bean
    static Propagation ecesPropagation(
            ObjectProvider<TaskDecorator> decorators, ConfigurableListableBeanFactory beanFactory) {
        return new Propagation(decorators.orderedStream().toList(), Traces.find(beanFactory));
    }

    // Not part of the controller's bean: a decorator may depend on the controller, and the user may have made that.
    @Bean
    @Lazy(false)
    static DisposableBean ecesPropagationToListeners(
            Propagation ecesPropagation, Controller controller, ConfigurableListableBeanFactory beanFactory) {
        Runnable undo = ecesPropagation.applyTo(controller);
        // A world that closes with the context needs it until then, since beans may commit as they are destroyed.
        boolean closesHere = Arrays.stream(beanFactory.getBeanNamesForType(Controller.class, false, false))
                .anyMatch(beanFactory::containsBeanDefinition);
        return closesHere ? () -> {} : undo::run;
    }

    @Bean
    static AsyncWarnings ecesAsyncWarnings(Controller controller) {
        return new AsyncWarnings(controller);
    }

    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static ContextFitting ecesContextFitting(ConfigurableListableBeanFactory beanFactory) {
        return new ContextFitting(beanFactory);
    }
}

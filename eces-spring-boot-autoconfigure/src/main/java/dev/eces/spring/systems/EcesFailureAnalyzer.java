package dev.eces.spring.systems;

import dev.eces.core.spi.DuplicateSystemException;
import dev.eces.core.spi.InvalidListenerException;
import dev.eces.spring.internal.WiringException;
import dev.eces.spring.worlds.WorldName;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanCreationException;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.NoSuchBeanDefinitionException;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.diagnostics.FailureAnalysis;
import org.springframework.boot.diagnostics.FailureAnalyzer;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;

/** Explains a start-up that was stopped by a system, a listener, a mapper, the engine or the store. */
@Order(Ordered.HIGHEST_PRECEDENCE)
final class EcesFailureAnalyzer implements FailureAnalyzer {
    static final String LISTENER_RULE =
            "A method with @ComponentStateIs must not be static, and takes exactly one parameter: a component.";

    private final @Nullable BeanFactory beanFactory;

    EcesFailureAnalyzer(@Nullable BeanFactory beanFactory) {
        this.beanFactory = beanFactory;
    }

    @Override
    public @Nullable FailureAnalysis analyze(Throwable failure) {
        if (!(beanFactory instanceof ConfigurableListableBeanFactory factory)) {
            return null;
        }
        String innermostBean = null;
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof BeanCreationException creation) {
                innermostBean = creation.getBeanName();
            } else if (cause instanceof WiringException wiring) {
                return new FailureAnalysis(wiring.problem(), wiring.action(), wiring);
            } else if (cause instanceof NoSuchBeanDefinitionException missing
                    && missing.getBeanType() == WorldName.class) {
                return new FailureAnalysis(
                        "The bean '" + innermostBean + "' injects a WorldName, but is not per-world.",
                        "Add @PerWorld to it.",
                        missing);
            } else if (cause instanceof DuplicateSystemException duplicate && innermostBean != null) {
                return explain(duplicate, factory, innermostBean);
            } else if (cause instanceof InvalidListenerException invalid) {
                String bean = innermostBean == null ? "" : " " + BeanOrigin.describe(factory, innermostBean);
                return new FailureAnalysis(illFormedListener(bean, invalid), LISTENER_RULE, invalid);
            }
        }
        return null;
    }

    static String illFormedListener(String bean, InvalidListenerException invalid) {
        return "The system bean%s has an ill-formed listener.%n%s".formatted(bean, invalid.getMessage());
    }

    private static FailureAnalysis explain(
            DuplicateSystemException duplicate, ConfigurableListableBeanFactory factory, String refusedBean) {
        OneInstanceRule rule = new OneInstanceRule(factory);
        List<String> names = new ArrayList<>(rule.remembered(duplicate.getSystemType()));
        if (!names.contains(refusedBean)) {
            names.add(refusedBean);
        }
        WiringException explained = rule.duplicate(duplicate.getSystemType(), names);
        return new FailureAnalysis(explained.problem(), explained.action(), duplicate);
    }
}

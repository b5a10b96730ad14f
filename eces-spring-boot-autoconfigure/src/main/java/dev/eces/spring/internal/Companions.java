package dev.eces.spring.internal;

import java.util.Objects;
import java.util.function.Supplier;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;

/** State that a parent context and its children keep together about a bean that they share. */
public final class Companions {
    private Companions() {}

    /** Keeps look-ups by type from finding a companion. */
    private record Hidden(Object companion) {}

    /** Returns the one object of a type that goes with a bean. It lives in the context that has that bean. */
    public static <T> T of(
            ConfigurableListableBeanFactory asking, String beanName, Class<T> type, Supplier<T> factory) {
        ConfigurableListableBeanFactory home = asking;
        while (!home.containsLocalBean(beanName)
                && home.getParentBeanFactory() instanceof ConfigurableListableBeanFactory parent) {
            home = parent;
        }
        String name = type.getName() + "#" + beanName;
        if (!home.containsSingleton(name)) {
            try {
                home.registerSingleton(name, new Hidden(factory.get()));
            } catch (IllegalStateException taken) {
                // Another child that is starting was faster.
            }
        }
        return type.cast(((Hidden) Objects.requireNonNull(home.getSingleton(name))).companion());
    }
}

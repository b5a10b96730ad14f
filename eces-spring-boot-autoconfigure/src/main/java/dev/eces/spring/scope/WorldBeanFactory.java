package dev.eces.spring.scope;

import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.context.annotation.ContextAnnotationAutowireCandidateResolver;

/** A named world's bean factory, which {@link WorldScope} can find while it makes a bean. */
final class WorldBeanFactory extends DefaultListableBeanFactory {
    private static final long serialVersionUID = 1L;
    private static final ThreadLocal<@Nullable BeanFactory> MAKING = new ThreadLocal<>();

    WorldBeanFactory() {
        setAutowireCandidateResolver(new ContextAnnotationAutowireCandidateResolver());
    }

    static @Nullable BeanFactory makingABean() {
        return MAKING.get();
    }

    @Override
    protected Object createBean(String name, RootBeanDefinition definition, @Nullable Object @Nullable [] arguments) {
        BeanFactory outer = MAKING.get();
        MAKING.set(this);
        try {
            return super.createBean(name, definition, arguments);
        } finally {
            MAKING.set(outer);
        }
    }
}

package dev.eces.spring.scope;

import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.aop.framework.autoproxy.AutoProxyUtils;
import org.springframework.aop.support.AopUtils;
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
            Object bean = super.createBean(name, definition, arguments);
            // The shared proxy creator notes this in the application's factory, where event listeners are not sought.
            if (AopUtils.isJdkDynamicProxy(bean)) {
                definition.setAttribute(
                        AutoProxyUtils.ORIGINAL_TARGET_CLASS_ATTRIBUTE, AopProxyUtils.ultimateTargetClass(bean));
            }
            return bean;
        } finally {
            MAKING.set(outer);
        }
    }

    // A lazy singleton that this world is the first to need must not get, and keep, one of its beans.
    @Override
    protected <T> T doGetBean(
            String name, @Nullable Class<T> type, @Nullable Object @Nullable [] arguments, boolean typeCheckOnly) {
        BeanFactory outer = MAKING.get();
        if (outer == null || containsLocalBean(name)) {
            return super.doGetBean(name, type, arguments, typeCheckOnly);
        }
        MAKING.remove();
        try {
            return super.doGetBean(name, type, arguments, typeCheckOnly);
        } finally {
            MAKING.set(outer);
        }
    }
}

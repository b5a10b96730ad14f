package dev.eces.spring.systems;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.AbstractBeanDefinition;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.AnnotationAwareOrderComparator;

/** Orders system beans by what Spring goes by when it injects a list. */
final class BeanOrder {
    private BeanOrder() {}

    static List<SystemBean> sorted(ConfigurableListableBeanFactory beanFactory, List<SystemBean> beans) {
        IdentityHashMap<Object, Object[]> sources = new IdentityHashMap<>();
        beans.forEach(bean -> sources.put(bean.target, orderSources(beanFactory, bean)));
        List<SystemBean> sorted = new ArrayList<>(beans);
        sorted.sort(Comparator.comparing(
                bean -> bean.target, AnnotationAwareOrderComparator.INSTANCE.withSourceProvider(sources::get)));
        return sorted;
    }

    /** Returns what outranks the system's own order, the strongest first. */
    private static Object[] orderSources(ConfigurableListableBeanFactory beanFactory, SystemBean bean) {
        if (!beanFactory.containsBeanDefinition(bean.name)
                || !(beanFactory.getMergedBeanDefinition(bean.name) instanceof RootBeanDefinition definition)) {
            return new Object[0];
        }
        Ordered declared = definition.getAttribute(AbstractBeanDefinition.ORDER_ATTRIBUTE) instanceof Integer order
                ? () -> order
                : null;
        Class<?> type = definition.getTargetType();
        return Stream.of(declared, definition.getResolvedFactoryMethod(), type == bean.target.getClass() ? null : type)
                .filter(Objects::nonNull)
                .toArray();
    }
}

package dev.eces.spring.internal;

import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.config.ConfigurableBeanFactory;

/** Tells the contexts of Spring's test framework, and their children, from those of a running application. */
public final class TestContexts {
    private static final String MARK = TestContexts.class.getName();

    private TestContexts() {}

    /** Marks a context as a test's. */
    public static void mark(ConfigurableBeanFactory beanFactory) {
        if (!beanFactory.containsSingleton(MARK)) {
            beanFactory.registerSingleton(MARK, new TestContexts());
        }
    }

    /** Returns whether a context or one of its ancestors is marked. */
    public static boolean includes(BeanFactory beanFactory) {
        return beanFactory.containsBean(MARK);
    }
}

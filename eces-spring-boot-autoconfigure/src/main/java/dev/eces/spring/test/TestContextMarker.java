package dev.eces.spring.test;

import dev.eces.spring.internal.TestContexts;
import java.util.List;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.test.context.ContextConfigurationAttributes;
import org.springframework.test.context.ContextCustomizer;
import org.springframework.test.context.ContextCustomizerFactory;
import org.springframework.test.context.MergedContextConfiguration;

/** Marks every context of Spring's test framework, so that its store stays away from the application's data. */
final class TestContextMarker implements ContextCustomizerFactory {
    @Override
    public ContextCustomizer createContextCustomizer(
            Class<?> testClass, List<ContextConfigurationAttributes> attributes) {
        return new Mark();
    }

    /** All are equal, so tests share their contexts as they would without it. */
    private record Mark() implements ContextCustomizer {
        @Override
        public void customizeContext(ConfigurableApplicationContext context, MergedContextConfiguration configuration) {
            TestContexts.mark(context.getBeanFactory());
        }
    }
}

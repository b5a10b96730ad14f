package dev.eces.spring.test;

import org.springframework.boot.test.context.SpringBootTestContextBootstrapper;
import org.springframework.test.context.TestContextAnnotationUtils;

/** Finds the application as {@code @SpringBootTest} does, and takes the properties from {@link EcesTest}. */
final class SliceBootstrapper extends SpringBootTestContextBootstrapper {
    @Override
    protected String[] getProperties(Class<?> testClass) {
        EcesTest slice = TestContextAnnotationUtils.findMergedAnnotation(testClass, EcesTest.class);
        return slice == null ? new String[0] : slice.properties();
    }
}

package dev.eces.spring.store;

import dev.eces.store.Stored;
import java.util.List;
import java.util.Objects;
import org.springframework.beans.factory.annotation.AnnotatedBeanDefinition;
import org.springframework.beans.factory.aot.BeanFactoryInitializationAotContribution;
import org.springframework.beans.factory.aot.BeanFactoryInitializationAotProcessor;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.boot.autoconfigure.AutoConfigurationPackages;
import org.springframework.context.annotation.ClassPathScanningCandidateComponentProvider;
import org.springframework.core.io.DefaultResourceLoader;
import org.springframework.core.type.classreading.MetadataReader;

/**
 * Finds the stored classes in the auto-configuration packages, and puts their names into a bean definition. Ahead of
 * time, Spring keeps that definition and drops this bean, so a processed application does not scan.
 */
final class StoredClassScan implements BeanFactoryPostProcessor, BeanFactoryInitializationAotProcessor {
    private static final String BEAN = "ecesStoredClasses";

    @Override
    public void postProcessBeanFactory(ConfigurableListableBeanFactory beanFactory) {
        RootBeanDefinition definition = new RootBeanDefinition(StoredClasses.class);
        definition.setRole(BeanDefinition.ROLE_INFRASTRUCTURE);
        definition.getConstructorArgumentValues().addIndexedArgumentValue(0, scan(beanFactory));
        ((BeanDefinitionRegistry) beanFactory).registerBeanDefinition(BEAN, definition);
    }

    @Override
    public BeanFactoryInitializationAotContribution processAheadOfTime(ConfigurableListableBeanFactory beanFactory) {
        ClassLoader loader = beanFactory.getBeanClassLoader();
        Class<?>[] classes = new StoredClasses(scan(beanFactory)).load(loader);
        return (context, code) -> new StoreHints(context.getRuntimeHints()).register(List.of(classes), loader);
    }

    private static String[] scan(ConfigurableListableBeanFactory beanFactory) {
        // Every marked class counts, also an abstract or inner one, so that the store can say what is wrong with it.
        var scanner = new ClassPathScanningCandidateComponentProvider(false) {
            @Override
            protected boolean isCandidateComponent(MetadataReader reader) {
                return reader.getAnnotationMetadata().hasAnnotation(Stored.class.getName());
            }

            @Override
            protected boolean isCandidateComponent(AnnotatedBeanDefinition definition) {
                return true;
            }
        };
        scanner.setResourceLoader(new DefaultResourceLoader(beanFactory.getBeanClassLoader()));
        List<String> packages =
                AutoConfigurationPackages.has(beanFactory) ? AutoConfigurationPackages.get(beanFactory) : List.of();
        return packages.stream()
                .flatMap(name -> scanner.findCandidateComponents(name).stream())
                .map(found -> Objects.requireNonNull(found.getBeanClassName()))
                .distinct()
                .sorted()
                .toArray(String[]::new);
    }
}

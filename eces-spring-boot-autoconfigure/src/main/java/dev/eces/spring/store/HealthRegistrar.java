package dev.eces.spring.store;

import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.support.AbstractBeanDefinition;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.context.annotation.ImportBeanDefinitionRegistrar;
import org.springframework.core.env.Environment;
import org.springframework.core.type.AnnotationMetadata;

/** Declares the health indicator under whichever interface this Boot has, and obeys Boot's switches for indicators. */
final class HealthRegistrar implements ImportBeanDefinitionRegistrar {
    private static final String BEAN = "ecesStoreHealthIndicator";

    private final Environment environment;
    private final @Nullable ClassLoader loader;

    HealthRegistrar(Environment environment, @Nullable ClassLoader loader) {
        this.environment = environment;
        this.loader = loader;
    }

    @Override
    public void registerBeanDefinitions(AnnotationMetadata importer, BeanDefinitionRegistry registry) {
        HealthApi api = HealthApi.find(loader);
        if (api != null && isEnabled() && !registry.containsBeanDefinition(BEAN)) {
            RootBeanDefinition definition = new RootBeanDefinition(StoreHealth.class);
            definition.setUniqueFactoryMethodName("indicator");
            definition.setAutowireMode(AbstractBeanDefinition.AUTOWIRE_CONSTRUCTOR);
            definition.setTargetType(api.indicator());
            registry.registerBeanDefinition(BEAN, definition);
        }
    }

    private boolean isEnabled() {
        Binder binder = Binder.get(environment);
        boolean byDefault = !Boolean.FALSE.equals(
                binder.bind("management.health.defaults.enabled", Boolean.class).orElse(true));
        return Boolean.TRUE.equals(binder.bind("management.health.eces-store.enabled", Boolean.class)
                .orElse(byDefault));
    }
}

package dev.eces.spring.internal.health;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.RuntimeBeanReference;
import org.springframework.beans.factory.support.AbstractBeanDefinition;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.context.annotation.ImportBeanDefinitionRegistrar;
import org.springframework.core.env.Environment;
import org.springframework.core.type.AnnotationMetadata;

/**
 * Declares a health indicator under whichever interface this Boot has, and obeys Boot's switches for indicators. A
 * configuration imports a subclass.
 */
public abstract class HealthRegistrar implements ImportBeanDefinitionRegistrar {
    private final String name;
    private final String checkBean;
    private final Environment environment;
    private final @Nullable ClassLoader loader;

    /**
     * Describes one indicator.
     *
     * @param name such as {@code ecesStore}, whose switch is {@code management.health.eces-store.enabled}
     * @param checkBean the name of its {@link HealthCheck} bean
     */
    protected HealthRegistrar(String name, String checkBean, Environment environment, @Nullable ClassLoader loader) {
        this.name = name;
        this.checkBean = checkBean;
        this.environment = environment;
        this.loader = loader;
    }

    @Override
    public final void registerBeanDefinitions(AnnotationMetadata importer, BeanDefinitionRegistry registry) {
        HealthApi api = HealthApi.find(loader);
        String bean = name + "HealthIndicator";
        if (api != null && isEnabled() && !registry.containsBeanDefinition(bean)) {
            RootBeanDefinition definition = new RootBeanDefinition(Indicator.class);
            definition.setUniqueFactoryMethodName("of");
            definition.getConstructorArgumentValues().addIndexedArgumentValue(0, new RuntimeBeanReference(checkBean));
            definition.setAutowireMode(AbstractBeanDefinition.AUTOWIRE_CONSTRUCTOR);
            definition.setTargetType(api.indicator());
            registry.registerBeanDefinition(bean, definition);
        }
    }

    private boolean isEnabled() {
        Binder binder = Binder.get(environment);
        String property = "management.health." + name.replaceAll("[A-Z]", "-$0").toLowerCase(Locale.ROOT) + ".enabled";
        boolean byDefault = !Boolean.FALSE.equals(
                binder.bind("management.health.defaults.enabled", Boolean.class).orElse(true));
        return Boolean.TRUE.equals(binder.bind(property, Boolean.class).orElse(byDefault));
    }
}

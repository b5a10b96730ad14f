package dev.eces.spring.systems;

import dev.eces.core.Component;
import dev.eces.core.LocalComponent;
import dev.eces.core.Mapper;
import dev.eces.core.RootSystem;
import dev.eces.core.annotations.ComponentStateIs;
import dev.eces.core.engine.EntitySystem;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.aot.hint.ExecutableMode;
import org.springframework.aot.hint.ReflectionHints;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.beans.factory.aot.BeanFactoryInitializationAotContribution;
import org.springframework.beans.factory.aot.BeanFactoryInitializationAotProcessor;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.autoconfigure.AutoConfigurationPackages;
import org.springframework.context.annotation.ClassPathScanningCandidateComponentProvider;
import org.springframework.core.io.DefaultResourceLoader;
import org.springframework.core.type.classreading.MetadataReader;
import org.springframework.core.type.filter.AssignableTypeFilter;
import org.springframework.core.type.filter.TypeFilter;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/**
 * Registers what the library reaches by reflection. Components are no beans, so the packages of the application and of
 * its system and mapper beans are scanned for them, and listeners and mappers name others. A native image hides a field
 * that has no hint, so a key or link would not be kept.
 */
final class ReflectionHintsProcessor implements BeanFactoryInitializationAotProcessor {
    private static final List<Class<?>> BEAN_TYPES = List.of(RootSystem.class, EntitySystem.class, Mapper.class);

    @Override
    public BeanFactoryInitializationAotContribution processAheadOfTime(ConfigurableListableBeanFactory beanFactory) {
        Set<Class<?>> types = new LinkedHashSet<>();
        for (Class<?> base : BEAN_TYPES) {
            for (String name : beanFactory.getBeanNamesForType(base, true, false)) {
                types.add(ClassUtils.getUserClass(Objects.requireNonNullElse(beanFactory.getType(name, false), base)));
            }
        }
        Set<String> packages = new LinkedHashSet<>();
        types.forEach(type -> packages.add(type.getPackageName()));
        if (AutoConfigurationPackages.has(beanFactory)) {
            packages.addAll(AutoConfigurationPackages.get(beanFactory));
        }
        packages.forEach(name -> scan(name, beanFactory, types));
        types.addAll(types.stream()
                .flatMap(ReflectionHintsProcessor::heardComponents)
                .toList());
        types.addAll(MappedComponents.of(beanFactory, types));
        return (context, code) -> {
            ReflectionHints hints = context.getRuntimeHints().reflection();
            hints.registerField(Instances.CONTROLLER_FIELD);
            hints.registerField(Instances.ENGINE_FIELD);
            hints.registerMethod(SystemCalls.ASYNC_CALL, ExecutableMode.INVOKE);
            hints.registerMethod(SystemCalls.UPDATE, ExecutableMode.INVOKE);
            RephasedLifecycles.PROXIES.forEach(interfaces -> registerProxy(interfaces, context.getRuntimeHints()));
            types.forEach(type -> register(type, hints));
        };
    }

    private static void registerProxy(List<Class<?>> interfaces, RuntimeHints hints) {
        hints.proxies().registerJdkProxy(interfaces.toArray(Class<?>[]::new));
        interfaces.forEach(type -> registerMethods(type, hints.reflection()));
    }

    private static void scan(String packageName, ConfigurableListableBeanFactory beanFactory, Set<Class<?>> found) {
        List<TypeFilter> filters = List.of(
                new AssignableTypeFilter(Component.class),
                new AssignableTypeFilter(Mapper.class),
                new AssignableTypeFilter(RootSystem.class),
                new AssignableTypeFilter(EntitySystem.class));
        var scanner = new ClassPathScanningCandidateComponentProvider(false) {
            // Overridden so that no @Conditional is evaluated: the scanner lacks the application's environment.
            @Override
            protected boolean isCandidateComponent(MetadataReader reader) throws IOException {
                for (TypeFilter filter : filters) {
                    if (filter.match(reader, getMetadataReaderFactory())) {
                        return true;
                    }
                }
                return false;
            }
        };
        scanner.setResourceLoader(new DefaultResourceLoader(beanFactory.getBeanClassLoader()));
        for (BeanDefinition definition : scanner.findCandidateComponents(packageName)) {
            String className = Objects.requireNonNull(definition.getBeanClassName());
            found.add(ClassUtils.resolveClassName(className, beanFactory.getBeanClassLoader()));
        }
    }

    private static Stream<Class<?>> heardComponents(Class<?> system) {
        return Arrays.stream(ReflectionUtils.getAllDeclaredMethods(system))
                .filter(method -> method.isAnnotationPresent(ComponentStateIs.class))
                .flatMap(method -> Arrays.stream(method.getParameterTypes()));
    }

    private static void register(Class<?> type, ReflectionHints hints) {
        if (LocalComponent.class.isAssignableFrom(type)) {
            for (Constructor<?> constructor : type.getDeclaredConstructors()) {
                hints.registerConstructor(constructor, ExecutableMode.INVOKE);
            }
        }
        for (Class<?> level = type; level != null && level != Object.class; level = level.getSuperclass()) {
            hints.registerType(level);
            if (OneInstanceRule.isSystem(level)) {
                registerMethods(level, hints);
            } else if (Component.class.isAssignableFrom(level) && level != Component.class) {
                for (Field field : level.getDeclaredFields()) {
                    hints.registerField(field);
                }
            }
        }
    }

    // All methods, not only annotated ones: an override of a listener and its interface method are called too.
    private static void registerMethods(Class<?> type, ReflectionHints hints) {
        for (Method method : type.getDeclaredMethods()) {
            if (!method.isSynthetic()) {
                hints.registerMethod(method, ExecutableMode.INVOKE);
            }
        }
        for (Class<?> implemented : type.getInterfaces()) {
            registerMethods(implemented, hints);
        }
    }
}

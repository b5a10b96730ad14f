package dev.eces.spring.internal.calls;

import dev.eces.spring.internal.ValueHints;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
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
import org.springframework.core.type.filter.AssignableTypeFilter;
import org.springframework.util.ClassUtils;

/**
 * Generates the proxy of every type through which a per-world bean can be called, and registers what calls reach by
 * reflection. Unchecked exceptions are declared nowhere, so the library and the application's packages are scanned for them.
 */
final class CallsAotProcessor implements BeanFactoryInitializationAotProcessor {
    private static final String SCOPE = "eces-world";
    private static final List<String> LIBRARY = List.of("dev.eces.core", "dev.eces.store", "dev.eces.spring");
    private static final List<Class<?>> COMMON_EXCEPTIONS = List.of(
            RuntimeException.class,
            IllegalArgumentException.class,
            IllegalStateException.class,
            UnsupportedOperationException.class,
            NullPointerException.class,
            ArithmeticException.class,
            IndexOutOfBoundsException.class,
            NumberFormatException.class,
            NoSuchElementException.class);

    @Override
    public @Nullable BeanFactoryInitializationAotContribution processAheadOfTime(
            ConfigurableListableBeanFactory beanFactory) {
        Map<String, Class<?>> types = new HashMap<>();
        Set<String> primary = new HashSet<>();
        for (String name : beanFactory.getBeanDefinitionNames()) {
            BeanDefinition definition = beanFactory.getMergedBeanDefinition(name);
            Class<?> type = SCOPE.equals(definition.getScope()) ? beanFactory.getType(name, false) : null;
            if (type != null) {
                types.put(name, type);
                if (definition.isPrimary()) {
                    primary.add(name);
                }
            }
        }
        if (types.isEmpty()) {
            return null;
        }
        Targets targets = new Targets(types, primary, beanFactory);
        return (generation, code) -> {
            RuntimeHints hints = generation.getRuntimeHints();
            ValueHints values = new ValueHints(hints.reflection());
            targets.types().forEach(type -> register(type, targets, hints, values));
            exceptions(beanFactory).forEach(type -> registerException(type, hints.reflection(), values));
            registerOptionalLibraries(beanFactory.getBeanClassLoader(), hints.reflection(), values);
        };
    }

    private static void register(Class<?> type, Targets targets, RuntimeHints hints, ValueHints values) {
        // Even a type that is refused: a proxy class looks up each method it overrides, and a refusal must stay one.
        hints.reflection().registerType(type);
        for (Method method : type.getDeclaredMethods()) {
            hints.reflection().registerMethod(method, ExecutableMode.INVOKE);
        }
        Target target;
        try {
            target = targets.of(type);
        } catch (UncallableException e) {
            return;
        }
        if (Proxies.suitsTheJdksProxy(type)) {
            hints.proxies().registerJdkProxy(type);
        } else {
            // Spring writes out each class that CGLIB defines during AOT processing.
            Proxies.subclassOf(type);
        }
        // A type argument of a supertype may be what a method's type variable stands for.
        for (Class<?> level : Targets.lineage(type)) {
            Stream.concat(Stream.ofNullable(level.getGenericSuperclass()), Stream.of(level.getGenericInterfaces()))
                    .forEach(values::visitArguments);
        }
        for (Operation operation : target.operations()) {
            Stream.of(operation.method.getGenericParameterTypes()).forEach(values::visit);
            values.visit(operation.method.getGenericReturnType());
            operation.throwable.forEach(thrown -> registerException(thrown, hints.reflection(), values));
        }
    }

    private static List<Class<?>> exceptions(ConfigurableListableBeanFactory beanFactory) {
        ClassLoader loader = beanFactory.getBeanClassLoader();
        ClassPathScanningCandidateComponentProvider scanner = new ClassPathScanningCandidateComponentProvider(false);
        scanner.setResourceLoader(new DefaultResourceLoader(loader));
        scanner.addIncludeFilter(new AssignableTypeFilter(Throwable.class));
        List<String> packages = new ArrayList<>(LIBRARY);
        if (AutoConfigurationPackages.has(beanFactory)) {
            packages.addAll(AutoConfigurationPackages.get(beanFactory));
        }
        List<Class<?>> found = new ArrayList<>(COMMON_EXCEPTIONS);
        packages.stream()
                .flatMap(name -> scanner.findCandidateComponents(name).stream())
                .map(definition -> Objects.requireNonNull(definition.getBeanClassName()))
                .filter(name -> isLoadable(name, loader))
                .forEach(name -> found.add(ClassUtils.resolveClassName(name, loader)));
        return found;
    }

    private static boolean isLoadable(String name, @Nullable ClassLoader loader) {
        try {
            return ClassUtils.isPresent(name, loader);
        } catch (IllegalStateException e) {
            // Its superclass belongs to an optional library that is absent.
            return false;
        }
    }

    private static void registerException(Class<?> type, ReflectionHints reflection, ValueHints values) {
        Stream.of(type.getDeclaredConstructors())
                .forEach(constructor -> reflection.registerConstructor(constructor, ExecutableMode.INVOKE));
        for (Class<?> level = type; !Proxies.isOfTheJdk(level); level = level.getSuperclass()) {
            Stream.of(level.getDeclaredFields()).forEach(reflection::registerField);
        }
        ExceptionClass.of(type).propertyTypes().forEach(values::visit);
    }

    private static void registerOptionalLibraries(
            @Nullable ClassLoader loader, ReflectionHints reflection, ValueHints values) {
        if (ClassUtils.isPresent(HttpDetails.ERROR_RESPONSE, loader)) {
            Stream.of(HttpDetails.ERROR_RESPONSE, "org.springframework.web.server.ResponseStatusException")
                    .forEach(name -> registerException(ClassUtils.resolveClassName(name, loader), reflection, values));
            values.visit(SpringWebDetails.Response.class);
        }
    }
}

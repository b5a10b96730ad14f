package dev.eces.spring.scope;

import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.ObjectFactory;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.AutowiredAnnotationBeanPostProcessor;
import org.springframework.beans.factory.annotation.Lookup;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.beans.factory.aot.BeanInstanceSupplier;
import org.springframework.beans.factory.config.DependencyDescriptor;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.context.annotation.Lazy;
import org.springframework.core.DefaultParameterNameDiscoverer;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/**
 * A parameter, field or lookup method that Spring would fill, read from a definition without making the bean.
 *
 * @param resourceName the bean that {@code @Resource} or {@code @Lookup} asks for first, or an empty text
 */
record InjectionPoint(DependencyDescriptor descriptor, String resourceName) {
    private static final String RESOURCE = "jakarta.annotation.Resource";
    private static final int RESULT = -1;
    private static final List<String> MARKS =
            List.of(Autowired.class.getName(), Value.class.getName(), "jakarta.inject.Inject", RESOURCE);

    static List<InjectionPoint> of(DefaultListableBeanFactory factory, String name) {
        Class<?> declared = factory.getType(name, false);
        RootBeanDefinition definition = (RootBeanDefinition) factory.getMergedBeanDefinition(name);
        Class<?> known = definition.hasBeanClass() && definition.getFactoryMethodName() == null
                ? definition.getBeanClass()
                : declared;
        Class<?> type = known == null ? Object.class : ClassUtils.getUserClass(known);
        List<InjectionPoint> points = new ArrayList<>();
        Executable maker = makerOf(factory, name, definition, type);
        if (maker != null && !definition.hasConstructorArgumentValues()) {
            parametersOf(maker, type, true, "").forEach(points::add);
        }
        ReflectionUtils.doWithFields(
                type,
                field -> {
                    DependencyDescriptor descriptor = new DependencyDescriptor(field, isRequired(field));
                    descriptor.setContainingClass(type);
                    points.add(new InjectionPoint(descriptor, resourceName(field, field.getName())));
                },
                InjectionPoint::isInjected);
        for (var method : ReflectionUtils.getUniqueDeclaredMethods(type, ReflectionUtils.USER_DECLARED_METHODS)) {
            if (isInjected(method)) {
                parametersOf(method, type, isRequired(method), resourceName(method, ""))
                        .forEach(points::add);
            }
            Lookup lookup = method.getAnnotation(Lookup.class);
            if (lookup != null) {
                points.add(new InjectionPoint(
                        new DependencyDescriptor(new MethodParameter(method, RESULT), true), lookup.value()));
            }
        }
        return points;
    }

    /** Returns the factory method or constructor that gets arguments, or null if none does or several may. */
    static @Nullable Executable makerOf(
            DefaultListableBeanFactory factory, String name, RootBeanDefinition definition, Class<?> type) {
        if (definition.getInstanceSupplier() instanceof BeanInstanceSupplier<?> generated) {
            if (generated.getFactoryMethod() != null) {
                return generated.getFactoryMethod();
            }
        } else if (definition.getInstanceSupplier() != null) {
            return null;
        } else if (definition.getFactoryMethodName() != null) {
            return definition.getResolvedFactoryMethod();
        }
        AutowiredAnnotationBeanPostProcessor rules = new AutowiredAnnotationBeanPostProcessor();
        rules.setBeanFactory(factory);
        Constructor<?>[] constructors = rules.determineCandidateConstructors(type, name);
        return constructors != null && constructors.length == 1 ? constructors[0] : null;
    }

    private static Stream<InjectionPoint> parametersOf(
            Executable executable, Class<?> owner, boolean required, String resourceName) {
        return IntStream.range(0, executable.getParameterCount()).mapToObj(index -> {
            DependencyDescriptor descriptor =
                    new DependencyDescriptor(MethodParameter.forExecutable(executable, index), required);
            descriptor.setContainingClass(owner);
            descriptor.initParameterNameDiscovery(new DefaultParameterNameDiscoverer());
            return new InjectionPoint(descriptor, resourceName);
        });
    }

    private static <M extends Member & AnnotatedElement> boolean isInjected(M member) {
        return !Modifier.isStatic(member.getModifiers())
                && member.getDeclaredAnnotations().length > 0
                && MARKS.stream().anyMatch(MergedAnnotations.from(member)::isPresent);
    }

    private static boolean isRequired(AnnotatedElement member) {
        MergedAnnotation<Autowired> autowired = MergedAnnotations.from(member).get(Autowired.class);
        return !autowired.isPresent() || autowired.getBoolean("required");
    }

    private static String resourceName(AnnotatedElement member, String implied) {
        MergedAnnotation<Annotation> resource = MergedAnnotations.from(member).get(RESOURCE);
        if (!resource.isPresent()) {
            return "";
        }
        return resource.getString("name").isEmpty() ? implied : resource.getString("name");
    }

    /** Returns what it asks for, without the providers, optionals and collections around that. */
    ResolvableType wanted() {
        ResolvableType type = descriptor.getResolvableType();
        for (ResolvableType inner = inside(type); inner != null; inner = inside(type)) {
            type = inner;
        }
        return type;
    }

    private static @Nullable ResolvableType inside(ResolvableType type) {
        Class<?> raw = type.toClass();
        if (type.isArray()) {
            return type.getComponentType();
        }
        if (raw == Map.class) {
            return type.getGeneric(1);
        }
        return isProvider(raw) || raw == Optional.class || isCollection(raw) ? type.getGeneric(0) : null;
    }

    private static boolean isCollection(Class<?> type) {
        return Collection.class.isAssignableFrom(type) && type.getPackageName().equals("java.util");
    }

    private static boolean isProvider(Class<?> type) {
        return ObjectFactory.class.isAssignableFrom(type) || type.getName().equals("jakarta.inject.Provider");
    }

    /** Returns whether it takes all beans that fit. */
    boolean takesMany() {
        Class<?> type = descriptor.getDependencyType();
        return type.isArray() || type == Map.class || isCollection(type);
    }

    boolean isOptional() {
        return descriptor.getDependencyType() == Optional.class;
    }

    /** Returns whether the bean is looked up only when it is used. */
    boolean isDeferred() {
        MethodParameter parameter = descriptor.getMethodParameter();
        Annotation[] ofMethod =
                parameter == null || isOfTheMaker() ? new Annotation[0] : parameter.getMethodAnnotations();
        return isProvider(descriptor.getDependencyType())
                || (parameter != null && parameter.getParameterIndex() == RESULT)
                || Stream.of(descriptor.getAnnotations(), ofMethod)
                        .flatMap(Arrays::stream)
                        .anyMatch(annotation -> annotation instanceof Lazy lazy && lazy.value());
    }

    /** Returns whether the bean cannot exist before this is resolved. */
    boolean isOfTheMaker() {
        MethodParameter parameter = descriptor.getMethodParameter();
        return parameter != null
                && (parameter.getMethod() == null || parameter.getMethod().getReturnType() != void.class);
    }

    /** Returns the expression of its {@code @Value}, or null. */
    @Nullable
    String value() {
        MergedAnnotation<Value> value =
                MergedAnnotations.from(descriptor.getAnnotations()).get(Value.class);
        if (!value.isPresent() && descriptor.getMethodParameter() != null) {
            value = MergedAnnotations.from(descriptor.getMethodParameter().getExecutable())
                    .get(Value.class);
        }
        return value.isPresent() ? value.getString("value") : null;
    }

    /** Returns the beans of a factory and its parents that fit by type and qualifier. It makes no bean. */
    List<String> candidatesIn(DefaultListableBeanFactory factory) {
        ResolvableType wanted = wanted();
        DependencyDescriptor element = new DependencyDescriptor(descriptor) {
            @Override
            public ResolvableType getResolvableType() {
                return wanted;
            }

            @Override
            public Class<?> getDependencyType() {
                return wanted.toClass();
            }
        };
        return Stream.of(BeanFactoryUtils.beanNamesForTypeIncludingAncestors(factory, wanted.toClass(), true, false))
                .filter(name -> factory.isAutowireCandidate(name, element)
                        || factory.isAutowireCandidate(name, element.forFallbackMatch()))
                .toList();
    }

    @Override
    public String toString() {
        Member member = descriptor.getMember();
        String owner = member.getDeclaringClass().getName();
        MethodParameter parameter = descriptor.getMethodParameter();
        if (parameter == null) {
            return "the field " + owner + "." + member.getName();
        }
        if (parameter.getParameterIndex() == RESULT) {
            return "the lookup method " + owner + "." + member.getName();
        }
        return "parameter " + (parameter.getParameterIndex() + 1) + " of "
                + (member instanceof Constructor<?> ? "the constructor of " + owner : owner + "." + member.getName());
    }
}

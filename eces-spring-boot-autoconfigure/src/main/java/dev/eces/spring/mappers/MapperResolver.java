package dev.eces.spring.mappers;

import dev.eces.core.Component;
import dev.eces.core.Controller;
import dev.eces.core.Mapper;
import dev.eces.core.engine.ComponentMapper;
import dev.eces.spring.internal.WiringException;
import java.lang.annotation.Annotation;
import java.lang.reflect.Constructor;
import java.lang.reflect.Member;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.annotation.QualifierAnnotationAutowireCandidateResolver;
import org.springframework.beans.factory.config.BeanDefinitionHolder;
import org.springframework.beans.factory.config.DependencyDescriptor;
import org.springframework.beans.factory.support.AutowireCandidateResolver;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.context.annotation.ContextAnnotationAutowireCandidateResolver;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;

/**
 * Answers a mapper's injection point with a value, as {@code @Value} does. Every kind of injection passes here, ahead of
 * time and in test instances too, and there is no untyped bean for {@code getBeansOfType} to trip over.
 *
 * <p>The delegate does all other work. The base class is there because Spring replaces a resolver that lacks it whenever
 * a reader or scanner of bean definitions is made.
 */
final class MapperResolver extends ContextAnnotationAutowireCandidateResolver {
    private final DefaultListableBeanFactory beanFactory;
    private final AutowireCandidateResolver delegate;

    /** False in a named world, since the mapper beans of its parent belong to another world. */
    private final boolean inheritsMappers;

    MapperResolver(
            DefaultListableBeanFactory beanFactory, AutowireCandidateResolver delegate, boolean inheritsMappers) {
        this.inheritsMappers = inheritsMappers;
        this.beanFactory = beanFactory;
        this.delegate = delegate;
    }

    @Override
    public @Nullable Object getSuggestedValue(DependencyDescriptor point) {
        Object value = delegate.getSuggestedValue(point);
        Class<?> kind = point.getDependencyType();
        if (value != null || (kind != Mapper.class && kind != ComponentMapper.class) || delegate.hasQualifier(point)) {
            return value;
        }
        Class<? extends Component> type = componentType(point.getResolvableType());
        if (type == null) {
            // An ObjectProvider<Mapper<?>> is a way to list the application's mapper beans.
            if (declaredType(point) != kind) {
                return null;
            }
            throw untyped(point, kind);
        }
        if (hasBeanFor(point, kind)) {
            return null;
        }
        return kind == Mapper.class
                ? beanFactory.getBean(Controller.class).getMapper(type)
                : ComponentMapper.getFor(type);
    }

    private static @Nullable Class<? extends Component> componentType(ResolvableType mapper) {
        ResolvableType argument = mapper.getGeneric(0);
        Class<?> type = argument.resolve();
        boolean unknown = argument.getType() instanceof WildcardType
                || (argument.getType() instanceof TypeVariable<?> && mapper.hasUnresolvableGenerics());
        return type == null || unknown ? null : type.asSubclass(Component.class);
    }

    private boolean hasBeanFor(DependencyDescriptor point, Class<?> kind) {
        String[] names = inheritsMappers
                ? BeanFactoryUtils.beanNamesForTypeIncludingAncestors(beanFactory, kind, true, false)
                : beanFactory.getBeanNamesForType(kind, true, false);
        for (String name : names) {
            if (beanFactory.isAutowireCandidate(name, point)) {
                return true;
            }
        }
        return false;
    }

    private static Class<?> declaredType(DependencyDescriptor point) {
        MethodParameter parameter = point.getMethodParameter();
        if (parameter != null) {
            return parameter.getParameterType();
        }
        return point.getField() != null ? point.getField().getType() : Object.class;
    }

    private static WiringException untyped(DependencyDescriptor point, Class<?> kind) {
        Member member = point.getMember();
        String owner = member.getDeclaringClass().getName();
        String place = "the field " + owner + "." + member.getName();
        if (point.getMethodParameter() != null) {
            place = "the parameter '" + point.getDependencyName() + "' of "
                    + (member instanceof Constructor<?>
                            ? "the constructor of " + owner
                            : owner + "." + member.getName());
        }
        return new WiringException(
                "Cannot inject a " + kind.getSimpleName() + " into " + place + ": it names no component type.",
                "Declare it with one, as in " + kind.getSimpleName() + "<Position>. For a type that is known only at "
                        + "run time, inject the Controller and call getMapper.");
    }

    @Override
    public void addQualifierType(Class<? extends Annotation> type) {
        if (delegate instanceof QualifierAnnotationAutowireCandidateResolver qualifying) {
            qualifying.addQualifierType(type);
        }
    }

    @Override
    public void setValueAnnotationType(Class<? extends Annotation> type) {
        if (delegate instanceof QualifierAnnotationAutowireCandidateResolver qualifying) {
            qualifying.setValueAnnotationType(type);
        }
    }

    @Override
    public boolean isAutowireCandidate(BeanDefinitionHolder holder, DependencyDescriptor point) {
        return delegate.isAutowireCandidate(holder, point);
    }

    @Override
    public boolean isRequired(DependencyDescriptor point) {
        return delegate.isRequired(point);
    }

    @Override
    public boolean hasQualifier(DependencyDescriptor point) {
        return delegate.hasQualifier(point);
    }

    @Override
    public @Nullable String getSuggestedName(DependencyDescriptor point) {
        return delegate.getSuggestedName(point);
    }

    @Override
    public @Nullable Object getLazyResolutionProxyIfNecessary(DependencyDescriptor point, @Nullable String beanName) {
        return delegate.getLazyResolutionProxyIfNecessary(point, beanName);
    }

    @Override
    public @Nullable Class<?> getLazyResolutionProxyClass(DependencyDescriptor point, @Nullable String beanName) {
        return delegate.getLazyResolutionProxyClass(point, beanName);
    }

    @Override
    public AutowireCandidateResolver cloneIfNecessary() {
        return delegate.cloneIfNecessary();
    }
}

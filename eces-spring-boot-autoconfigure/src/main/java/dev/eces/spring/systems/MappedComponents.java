package dev.eces.spring.systems;

import dev.eces.core.Component;
import dev.eces.core.Mapper;
import dev.eces.core.engine.ComponentMapper;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.core.ResolvableType;
import org.springframework.util.ClassUtils;

/** Finds the component types that beans name in a mapper, in whatever package they are. */
final class MappedComponents {
    private final Set<Class<?>> found = new LinkedHashSet<>();

    private MappedComponents() {}

    static Set<Class<?>> of(ConfigurableListableBeanFactory beanFactory, Collection<Class<?>> otherUsers) {
        MappedComponents components = new MappedComponents();
        otherUsers.forEach(components::addFrom);
        for (String name : beanFactory.getBeanDefinitionNames()) {
            Class<?> type = beanFactory.getBeanDefinition(name).isAbstract() ? null : beanFactory.getType(name, false);
            if (type != null) {
                components.addFrom(ClassUtils.getUserClass(type));
            }
        }
        return components.found;
    }

    private void addFrom(Class<?> user) {
        ResolvableType owner = ResolvableType.forClass(user);
        add(owner, new HashSet<>());
        for (Class<?> level = user; level != null; level = level.getSuperclass()) {
            try {
                ResolvableType declaring = owner.as(level);
                injectableTypes(level).forEach(type -> add(ResolvableType.forType(type, declaring), new HashSet<>()));
            } catch (NoClassDefFoundError | TypeNotPresentException optionalLibraryIsMissing) {
                // Spring cannot inject into such members either.
            }
        }
    }

    private static Stream<Type> injectableTypes(Class<?> type) {
        return Stream.concat(
                Arrays.stream(type.getDeclaredFields()).map(Field::getGenericType),
                Stream.<Executable>concat(
                                Arrays.stream(type.getDeclaredConstructors()), Arrays.stream(type.getDeclaredMethods()))
                        .flatMap(executable -> Arrays.stream(executable.getGenericParameterTypes())));
    }

    // A mapper may be wrapped, as in Optional<Mapper<C>>, and a type may name itself, as Enum does.
    private void add(ResolvableType type, Set<Type> seen) {
        if (!seen.add(type.getType())) {
            return;
        }
        for (ResolvableType mapper : new ResolvableType[] {type.as(Mapper.class), type.as(ComponentMapper.class)}) {
            Class<?> component = mapper.resolveGeneric(0);
            if (component != null && Component.class.isAssignableFrom(component)) {
                found.add(component);
            }
        }
        for (ResolvableType argument : type.getGenerics()) {
            add(argument, seen);
        }
    }
}

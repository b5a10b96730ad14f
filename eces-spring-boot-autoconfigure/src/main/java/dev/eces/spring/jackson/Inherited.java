package dev.eces.spring.jackson;

import com.fasterxml.jackson.annotation.JsonGetter;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.JsonValue;
import dev.eces.core.Component;
import dev.eces.core.Entity;
import java.lang.annotation.Annotation;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ReflectionUtils;

/**
 * What a member that is inherited from the library means in JSON. Jackson merges members of one name into a property,
 * so these get a marked name: a component's own {@code id} or {@code entity} then never meets them.
 */
enum Inherited {
    /** The getter of the entity's id. */
    ID,
    /** State of the library, which is neither written nor read. */
    HIDDEN,
    /** Any other member. */
    NO;

    private static final String MARK = "$";
    private static final Map<String, List<Class<?>>> PARAMETERS_OF_ENTITY_ACCESSORS =
            Map.of("getEntity", List.of(), "getWaitEntity", List.of(), "setEntity", List.of(Entity.class));
    private static final List<Class<? extends Annotation>> REQUESTS =
            List.of(JsonProperty.class, JsonGetter.class, JsonSetter.class, JsonValue.class);

    /** Returns the kind of a member, whose annotations include those of mix-ins. */
    static Inherited of(@Nullable Member member, Predicate<Class<? extends Annotation>> isAnnotated) {
        if (member == null) {
            return NO;
        }
        Class<?> home = member.getDeclaringClass();
        if (home == Component.class && member.getName().equals("getId")) {
            return ID;
        }
        boolean state = member instanceof Field
                ? home.isAssignableFrom(Component.class) || home.isAssignableFrom(Entity.class)
                : member instanceof Method method && reachesItsEntity(method);
        return state && REQUESTS.stream().noneMatch(isAnnotated) ? HIDDEN : NO;
    }

    /**
     * Overrides count too: Jackson calls even a protected setter, which would let a body point the component at any
     * entity. Only where a class has a field {@code entity} of its own are they that field's accessors.
     */
    private static boolean reachesItsEntity(Method method) {
        Class<?> home = method.getDeclaringClass();
        if (!Component.class.isAssignableFrom(home)
                || !List.of(method.getParameterTypes()).equals(PARAMETERS_OF_ENTITY_ACCESSORS.get(method.getName()))) {
            return false;
        }
        Field nearest = ReflectionUtils.findField(home, "entity");
        return nearest == null
                || nearest.getDeclaringClass().isAssignableFrom(Component.class)
                || method.getName().equals("getWaitEntity");
    }

    @Nullable
    String markedName() {
        return switch (this) {
            case ID -> "id" + MARK;
            case HIDDEN -> "hidden" + MARK;
            case NO -> null;
        };
    }

    /** Takes the mark off a name, which a naming strategy may have changed meanwhile. */
    static String unmarked(String name) {
        return name.endsWith(MARK) ? name.substring(0, name.length() - MARK.length()) : name;
    }

    /**
     * Returns whether a component has a field {@code id} that is not written. A body could still set it through the
     * constructor, so the entity's id must not take its name.
     */
    static boolean hasUnwrittenId(Class<?> component, Predicate<Member> isWritten) {
        Field own = ReflectionUtils.findField(component, "id");
        return own != null && !Modifier.isStatic(own.getModifiers()) && !isWritten.test(own);
    }
}

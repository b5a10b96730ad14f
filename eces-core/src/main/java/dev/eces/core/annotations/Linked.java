package dev.eces.core.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a final instance field of a component that holds an entity, or a collection of entities, as a link. It is
 * indexed as by {@link Indexed}.
 *
 * <p>A link never dangles: while the component is in a world, so is each entity that it names. A change that would make
 * it point elsewhere throws {@link dev.eces.core.exceptions.MapperException}. Null is no link.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.FIELD)
public @interface Linked {

    /** Returns what happens when a target is removed. In a collection, any one element triggers it. */
    OnRemoval value() default OnRemoval.REFUSE;
}

package dev.eces.core.annotations;

import dev.eces.core.RootSystem;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Names the system that owns a component type, and makes the type a slot that its subclasses share: an entity holds one
 * of them at a time, and the type's mapper reads whichever it is.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface ComponentBelongsTo {

    /** The owner, which need not be registered. */
    Class<? extends RootSystem> system() default RootSystem.class;
}

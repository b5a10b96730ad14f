package dev.eces.store;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a component class whose instances are kept in the database. Every instance field that is not {@code transient}
 * is stored. A subclass needs the annotation too.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface Stored {
    /** The type's name in the database: by default the class's simple name. Give one to rename the class freely. */
    String value() default "";
}

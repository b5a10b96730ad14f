package dev.eces.core.annotations;

import dev.eces.core.ComponentStatus;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Makes a method of a system a listener. The method may have any visibility, must not be static, and takes one
 * parameter: it hears every component that is an instance of that parameter's type.
 *
 * <p>By default a call runs on the thread that committed, in a mapper space of its own, with a read lock on the
 * component. Threads that commit at once call a listener at once.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface ComponentStateIs {

    /** The event to hear. */
    ComponentStatus State() default ComponentStatus.Any;

    /** Listeners of one event run lowest first, then in the order of registration, then by name. */
    int priority() default 0;

    /**
     * Whether the call runs on the listener executor, with nobody waiting for it. It gets one entity's events one at a
     * time, in commit order. Unless it is also atomic, it has no space and no lock.
     */
    boolean async() default false;

    /** Whether the call runs as the body of {@code Controller.atomically} does, and so may run again. */
    boolean atomic() default false;
}

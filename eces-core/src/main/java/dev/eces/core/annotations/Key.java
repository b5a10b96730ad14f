package dev.eces.core.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a final instance field of a component as a natural key: no two components in a world share a value. It is
 * indexed as by {@link Indexed}.
 *
 * <p>A commit that would leave two components with one value throws {@link dev.eces.core.exceptions.KeyTakenException}
 * and changes nothing. The end state counts, so one commit may move a key or swap two. Any number of components may
 * have a null key.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.FIELD)
public @interface Key {}

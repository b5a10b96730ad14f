package dev.eces.core.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Lets {@link dev.eces.core.Mapper#index} find components by a final instance field, in the declaring class and its
 * subclasses. Any number may share a value.
 *
 * <p>Values go by {@code equals} and must not change. Null is not indexed. For a collection, which must come from
 * {@code List.copyOf}, {@code Set.copyOf} or their {@code of}, each distinct element is indexed. To give the field
 * another value, replace the component.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.FIELD)
public @interface Indexed {}

package dev.eces.spring.worlds;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a singleton that uses the context's own world on purpose, so that {@link PerWorld} beans may depend on it. What
 * it keeps there is shared by all named worlds. It goes on the bean's class or on its {@code @Bean} method.
 */
@Target({ElementType.TYPE, ElementType.METHOD})
@Retention(RetentionPolicy.RUNTIME)
@Documented
public @interface SharedWorld {}

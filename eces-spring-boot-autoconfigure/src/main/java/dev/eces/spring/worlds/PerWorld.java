package dev.eces.spring.worlds;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.springframework.context.annotation.Scope;

/**
 * Gives a bean one instance in each named world. It goes on the bean's class or on its {@code @Bean} method.
 *
 * <p>The bean may inject singletons, other per-world beans, and its world's {@link WorldName}, {@code Controller}, {@code
 * Engine}, mappers and {@code Store}. Singletons reach it through {@link Worlds#in} only.
 */
@Target({ElementType.TYPE, ElementType.METHOD})
@Retention(RetentionPolicy.RUNTIME)
@Documented
@Scope("eces-world")
public @interface PerWorld {}

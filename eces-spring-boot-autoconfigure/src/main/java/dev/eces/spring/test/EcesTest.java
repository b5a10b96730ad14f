package dev.eces.spring.test;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.test.autoconfigure.OverrideAutoConfiguration;
import org.springframework.test.context.BootstrapWith;
import org.springframework.test.context.ContextCustomizerFactories;
import org.springframework.test.context.junit.jupiter.SpringExtension;

/**
 * Starts a test context with a world, the application's system and mapper beans, and a simple meter registry. No other
 * component is scanned: supply a system's collaborators with {@code @MockitoBean} or {@code @Import}. There is no tick
 * loop, so a test calls {@code engine.update} itself.
 *
 * <p>Per-world beans are beans of the one world. Those that the scan finds and that are no systems are made when first
 * injected.
 *
 * <p>Tests that share a context share its world. Use {@code @DirtiesContext} for a test that needs an empty one.
 */
@Target(ElementType.TYPE)
@Retention(RetentionPolicy.RUNTIME)
@Documented
@Inherited
@BootstrapWith(SliceBootstrapper.class)
@ExtendWith(SpringExtension.class)
@OverrideAutoConfiguration(enabled = false)
@ImportAutoConfiguration
@ContextCustomizerFactories(SliceCustomizer.Factory.class)
public @interface EcesTest {

    /** The systems to start. When empty, every system that the application's component scan finds. */
    Class<?>[] systems() default {};

    /** Properties for the test, each as {@code key=value}. */
    String[] properties() default {};
}

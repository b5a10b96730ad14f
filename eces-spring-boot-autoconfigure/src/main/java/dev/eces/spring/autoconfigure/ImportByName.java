package dev.eces.spring.autoconfigure;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.ImportSelector;
import org.springframework.core.type.AnnotationMetadata;

/** An {@link Import} of another package's classes, which can then stay package-private. */
@Target(ElementType.TYPE)
@Retention(RetentionPolicy.RUNTIME)
@Import(ImportByName.Selector.class)
@interface ImportByName {
    String[] value();

    /** Evaluates the annotation. */
    final class Selector implements ImportSelector {
        @Override
        public String[] selectImports(AnnotationMetadata metadata) {
            return metadata.getAnnotations().get(ImportByName.class).getStringArray("value");
        }
    }
}

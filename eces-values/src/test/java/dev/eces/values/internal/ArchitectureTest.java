package dev.eces.values.internal;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses MAIN = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("dev.eces.values");

    @Test
    void seesOnlyTheCoresVocabularyAndJacksonsParser() {
        classes()
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        "dev.eces.values.internal",
                        "dev.eces.core",
                        "java.lang..",
                        "java.math",
                        "java.time..",
                        "java.util..",
                        "org.jspecify..",
                        "tools.jackson.core..",
                        "com.fasterxml.jackson.annotation")
                .check(MAIN);
    }

    @Test
    void everythingIsInternal() {
        assertThat(MAIN.stream().map(JavaClass::getPackageName)).containsOnly("dev.eces.values.internal");
    }

    // These are what Spring Boot's auto-configuration of Jackson looks for.
    @Test
    void bringsNoDataBinding() {
        for (String name :
                new String[] {"com.fasterxml.jackson.databind.ObjectMapper", "tools.jackson.databind.json.JsonMapper"
                }) {
            assertThatThrownBy(() -> Class.forName(name)).isInstanceOf(ClassNotFoundException.class);
        }
    }
}

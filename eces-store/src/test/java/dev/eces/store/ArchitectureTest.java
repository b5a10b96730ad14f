package dev.eces.store;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses MAIN = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("dev.eces.store");

    @Test
    void seesOnlyTheCoresPublicPackagesAndNoSpring() {
        classes()
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        "dev.eces.store..",
                        "dev.eces.core",
                        "dev.eces.core.annotations",
                        "dev.eces.core.exceptions",
                        "dev.eces.core.spi",
                        "dev.eces.values.internal",
                        "java..",
                        "javax.sql",
                        "org.jspecify..",
                        "org.slf4j",
                        "org.sqlite",
                        "tools.jackson.core..")
                .check(MAIN);
    }

    @Test
    void dependenciesPointDown() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .ensureAllClassesAreContainedInArchitecture()
                .layer("api")
                .definedBy("dev.eces.store")
                .layer("keeping")
                .definedBy("..internal.keeping")
                .layer("writing")
                .definedBy("..internal.writing")
                .layer("values")
                .definedBy("..internal.values")
                .layer("database")
                .definedBy("..internal.database")
                .layer("text")
                .definedBy("..internal.text")
                .whereLayer("keeping")
                .mayOnlyBeAccessedByLayers("api")
                .whereLayer("writing")
                .mayOnlyBeAccessedByLayers("keeping")
                .whereLayer("values")
                .mayOnlyAccessLayers("text", "api")
                .whereLayer("database")
                .mayOnlyAccessLayers("text", "api")
                .whereLayer("text")
                .mayNotAccessAnyLayer()
                .check(MAIN);
    }

    @Test
    void valuesKnowNoDatabase() {
        noClasses()
                .that()
                .resideInAPackage("..internal.values")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.sql", "javax.sql", "org.sqlite")
                .check(MAIN);
    }

    @Test
    void onlyWhatAnApplicationNamesIsPublic() {
        assertThat(MAIN.stream()
                        .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC))
                        .filter(type -> !type.getPackageName().contains(".internal"))
                        .map(JavaClass::getSimpleName))
                .containsExactlyInAnyOrder(
                        "Stored", "Store", "Builder", "Durability", "StoreException", "NotYetStoredException");
    }
}

package dev.eces.cluster;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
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
            .importPackages("dev.eces.cluster");

    @Test
    void onlyTheAutoConfigurationIsPublicAndItNamesNothingOfPekko() {
        assertThat(MAIN.stream()
                        .filter(type ->
                                type.isTopLevelClass() && type.getModifiers().contains(JavaModifier.PUBLIC)))
                .extracting(JavaClass::getSimpleName)
                .containsExactly("EcesClusterAutoConfiguration");
        noClasses()
                .that()
                .haveSimpleName("EcesClusterAutoConfiguration")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache.pekko..", "scala..", "com.typesafe..")
                .check(MAIN);
    }

    @Test
    void seesNeitherTheCoreNorTheStoreNorJacksonNorJavaSerialization() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .haveNameMatching(
                        "dev\\.eces\\.(core|store)\\..*|.*\\.jackson\\..*|java\\.io\\.Object(In|Out)putStream")
                .check(MAIN);
    }
}

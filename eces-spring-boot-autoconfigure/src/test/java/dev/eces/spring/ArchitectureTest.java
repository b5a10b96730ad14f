package dev.eces.spring;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.eces.core.RootSystem;
import dev.eces.core.engine.IntervalIteratingSystem;
import dev.eces.core.engine.IteratingSystem;
import dev.eces.core.engine.SortedIteratingSystem;
import java.lang.reflect.Modifier;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses MAIN = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .withImportOption(location -> !location.contains("Bench") && !location.contains("/bench/"))
            .importPackages("dev.eces.spring");

    @Test
    void seesNothingOfTheCoresInternals() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAPackage("dev.eces.core.internal..")
                .check(MAIN);
    }

    @Test
    void twoClassesSeeTheStoresInternals() {
        noClasses()
                .that()
                .haveNameNotMatching(".*\\.(StoreInternals|StoredWorlds(\\$.*)?)")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("dev.eces.store.internal..")
                .check(MAIN);
    }

    @Test
    void onlyTheStoresWiringNeedsTheStoreOrJdbc() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.eces.spring.store")
                .and()
                .doNotHaveSimpleName("EcesStoreAutoConfiguration")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("dev.eces.store..", "org.springframework.jdbc..", "com.zaxxer..")
                .check(MAIN);
    }

    @Test
    void dependenciesPointDown() {
        var layers = layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .ensureAllClassesAreContainedInArchitecture();
        layers = layers.layer("autoconfigure").definedBy("dev.eces.spring.autoconfigure");
        layers = layers.layer("internal").definedBy("dev.eces.spring.internal..");
        layers = layers.layer("worlds").definedBy("dev.eces.spring.worlds");
        String[] wiring = {"systems", "mappers", "metrics", "endpoint", "jackson", "tick", "store", "scope", "test"};
        for (String name : wiring) {
            layers = layers.layer(name).definedBy("dev.eces.spring." + name);
            layers = layers.whereLayer(name).mayOnlyAccessLayers("internal", "worlds");
        }
        layers = layers.whereLayer("internal").mayOnlyAccessLayers("worlds");
        layers.whereLayer("worlds").mayNotAccessAnyLayer().check(MAIN);
    }

    @Test
    void internalPackagesFormNoCycle() {
        slices().matching("dev.eces.spring.(**)").should().beFreeOfCycles().check(MAIN);
    }

    @Test
    void optionalLibrariesStayOutOfTheWiringThatAlwaysRuns() {
        noClasses()
                .that()
                .resideInAnyPackage("..systems", "..mappers", "..tick", "..scope", "..worlds", "..internal")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("io.micrometer..", "..actuate..", "org.springframework..test..", "org.junit..")
                .check(MAIN);
    }

    @Test
    void eachJacksonIsNeededOnlyByItsOwnModule() {
        Map.of("com.fasterxml.jackson.databind..", ".*Jackson2Module.*", "tools.jackson..", ".*Jackson3Module.*")
                .forEach((jackson, module) -> noClasses()
                        .that()
                        .haveNameNotMatching(module)
                        .should()
                        .dependOnClassesThat()
                        .resideInAPackage(jackson)
                        .check(MAIN));
    }

    @Test
    void onlyWhatAnApplicationNamesIsPublic() {
        assertThat(MAIN.stream()
                        .filter(type ->
                                type.isTopLevelClass() && type.getModifiers().contains(JavaModifier.PUBLIC))
                        .filter(type -> !type.getPackageName().contains(".internal"))
                        .map(JavaClass::getSimpleName))
                .containsExactlyInAnyOrder(
                        "NoSuchWorldException",
                        "WorldCallException",
                        "WorldUnavailableException",
                        "EcesTest",
                        "PerWorld",
                        "SharedWorld",
                        "WorldName",
                        "Worlds",
                        "EcesWorldsAutoConfiguration",
                        "EcesAutoConfiguration",
                        "EcesEndpointAutoConfiguration",
                        "EcesJacksonAutoConfiguration",
                        "EcesMetricsAutoConfiguration",
                        "EcesStoreAutoConfiguration",
                        "EcesTickAutoConfiguration",
                        "EcesEndpoint");
    }

    // On a class proxy, a final method would run on the proxy's own, empty fields.
    @Test
    void noPublicMethodOfASystemBaseClassIsFinal() {
        assertThat(Stream.of(
                                RootSystem.class,
                                IteratingSystem.class,
                                SortedIteratingSystem.class,
                                IntervalIteratingSystem.class)
                        .flatMap(type -> Stream.of(type.getMethods()))
                        .filter(method -> method.getDeclaringClass() != Object.class))
                .isNotEmpty()
                .noneMatch(method -> Modifier.isFinal(method.getModifiers()));
    }
}

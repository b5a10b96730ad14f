package dev.eces.core;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.eces.core.engine.EntitySystem;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CORE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.eces.core");

    @Test
    void dependenciesPointDown() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .ensureAllClassesAreContainedInArchitecture()
                .layer("engine")
                .definedBy("dev.eces.core.engine")
                .layer("model")
                .definedBy(
                        "dev.eces.core", "..core.annotations", "..core.exceptions", "..core.spi", "..internal.bridge")
                .layer("mechanisms")
                .definedBy("..internal.locking", "..internal.storage", "..internal.dispatch", "..internal.reflection")
                .whereLayer("engine")
                .mayNotBeAccessedByAnyLayer()
                .whereLayer("mechanisms")
                .mayNotAccessAnyLayer()
                .check(CORE);
    }

    @Test
    void mechanismsFormNoCycle() {
        slices().matching("dev.eces.core.internal.(*)")
                .should()
                .beFreeOfCycles()
                .check(CORE);
    }

    @Test
    void engineTakesTheWorldsLocksOnlyThroughTheBridge() {
        noClasses()
                .that()
                .resideInAPackage("..engine")
                .should()
                .dependOnClassesThat()
                .haveNameMatching(".*\\.locking\\.(Locker|WorldLocks|LockWord|ReadLocks|WriteLocks)")
                .check(CORE);
    }

    @Test
    void coreNeedsOnlySlf4jAndJSpecify() {
        classes()
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage("dev.eces.core..", "java..", "org.slf4j", "org.jspecify..", "")
                .check(CORE);
    }

    @Test
    void noSupportedMemberMentionsAnInternalType() {
        List<String> leaks = CORE.stream()
                .filter(type -> isVisible(type.getModifiers()) && !isInternal(type))
                .flatMap(type -> type.getMembers().stream())
                .filter(member -> isVisible(member.getModifiers()))
                .filter(member -> member.getAllInvolvedRawTypes().stream().anyMatch(ArchitectureTest::isInternal))
                .map(JavaMember::getFullName)
                .toList();

        assertThat(leaks).isEmpty();
    }

    @Test
    void systemBaseClassesHaveNoFinalMethodThatAProxyWouldMiss() {
        List<String> finals = CORE.stream()
                .filter(type -> type.isAssignableTo(RootSystem.class) || type.isAssignableTo(EntitySystem.class))
                .flatMap(type -> type.getMethods().stream())
                .filter(method -> method.getModifiers().contains(JavaModifier.FINAL))
                .map(JavaMember::getFullName)
                .toList();

        assertThat(finals).isEmpty();
    }

    private static boolean isVisible(Set<JavaModifier> modifiers) {
        return modifiers.contains(JavaModifier.PUBLIC) || modifiers.contains(JavaModifier.PROTECTED);
    }

    private static boolean isInternal(JavaClass type) {
        return resideInAPackage("dev.eces.core.internal..").test(type);
    }
}

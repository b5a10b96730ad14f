package dev.eces.core;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.simpleName;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.eces.core.engine.EntitySystem;
import dev.eces.core.internal.apply.Mutations;
import dev.eces.core.internal.commit.Commit;
import dev.eces.core.spi.ControllerAccess;
import dev.eces.core.spi.Journal;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CORE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.eces.core");

    /** From the top down. A package may use only those in later rows. */
    private static final List<List<String>> ORDER = List.of(
            List.of("session"),
            List.of("commit"),
            List.of("apply"),
            List.of("listeners", "keys"),
            List.of("journal", "views", "local", "observe"),
            List.of("model"),
            List.of("locking"),
            List.of("storage", "dispatch"),
            List.of("reflection"));

    private static final List<Class<?>> FRONTS = List.of(
            Controller.class,
            Mapper.class,
            Index.class,
            LocalMapper.class,
            RootSystem.class,
            ControllerAccess.class,
            Journal.class,
            DefaultController.class);

    @Test
    void internalPackagesUseOnlyThoseBelowThem() {
        List<String> upward = CORE.stream()
                .filter(ArchitectureTest::isInternal)
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .filter(use -> isInternal(use.getTargetClass().getBaseComponentType()))
                .filter(use -> !use.getTargetClass()
                        .getPackageName()
                        .equals(use.getOriginClass().getPackageName()))
                .filter(use -> rowOf(use.getTargetClass()) <= rowOf(use.getOriginClass()))
                .map(Dependency::getDescription)
                .toList();

        assertThat(upward).isEmpty();
    }

    private static int rowOf(JavaClass type) {
        String name = type.getPackageName().substring("dev.eces.core.internal.".length());
        return IntStream.range(0, ORDER.size())
                .filter(row -> ORDER.get(row).contains(name))
                .findFirst()
                .orElseThrow(() -> new AssertionError("The package " + name + " has no place in the order"));
    }

    @Test
    void internalPackagesFormNoCycle() {
        slices().matching("dev.eces.core.internal.(*)")
                .should()
                .beFreeOfCycles()
                .check(CORE);
    }

    @Test
    void noMachineryNamesAFront() {
        noClasses()
                .that()
                .resideInAPackage("dev.eces.core.internal..")
                .should()
                .dependOnClassesThat(belongToAnyOf(FRONTS.toArray(Class<?>[]::new)))
                .check(CORE);
    }

    @Test
    void nothingElseNamesTheEngine() {
        noClasses()
                .that()
                .resideOutsideOfPackage("..engine")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("..engine")
                .check(CORE);
    }

    @Test
    void mechanismsKnowNothingOfEntities() {
        noClasses()
                .that()
                .resideInAnyPackage("..locking", "..storage", "..dispatch", "..internal.reflection")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("dev.eces.core", "..core.annotations", "..core.exceptions", "..core.spi")
                .check(CORE);
    }

    @Test
    void everyChangePassesTheCommit() {
        classes()
                .that()
                .haveSimpleName("Mutations")
                .or()
                .haveSimpleName("Check")
                .should()
                .onlyHaveDependentClassesThat(
                        belongToAnyOf(Commit.class, Mutations.class).or(simpleName("Check")))
                .check(CORE);
    }

    @Test
    void publicPackageHoldsNoMachinery() {
        List<String> hidden = CORE.stream()
                .filter(type -> type.getPackageName().equals("dev.eces.core") && type.isTopLevelClass())
                .filter(type -> !isVisible(type.getModifiers()))
                .map(JavaClass::getSimpleName)
                .toList();

        assertThat(hidden).containsExactlyInAnyOrder("DefaultController", "MapperIndex", "package-info");
    }

    @Test
    void engineTakesTheWorldsLocksOnlyThroughItsAccess() {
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

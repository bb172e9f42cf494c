package dev.vantage;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** Dependencies point one way: jobs, connectors, common. */
class ArchitectureTest {
    private static final JavaClasses MAIN = importMainClasses();

    /** The rules need only the names of the libraries' classes, so those are not read. */
    private static JavaClasses importMainClasses() {
        ArchConfiguration.get().setResolveMissingDependenciesFromClassPath(false);
        return new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests())
                .withImportOption(location -> !location.contains("-tests.jar"))
                .importPackages("dev.vantage");
    }

    private static DescribedPredicate<JavaClass> in(String module) {
        return DescribedPredicate.describe(
                "in " + module,
                type -> type.getBaseComponentType()
                        .getSource()
                        .map(source -> source.getUri().toString())
                        .filter(uri ->
                                uri.contains("/" + module + "/target/") || uri.contains("/vantage-" + module + "/"))
                        .isPresent());
    }

    @Test
    void commonNeedsOnlyJavaLz4AndRoaring() {
        classes()
                .that(in("common"))
                .should()
                .onlyDependOnClassesThat(in("common")
                        .or(resideInAnyPackage(
                                "java..",
                                "jdk.incubator.vector",
                                "com.sun.management",
                                "net.jpountz..",
                                "org.roaringbitmap..",
                                "org.jspecify..")))
                .check(MAIN);
    }

    @Test
    void onlyTheCellsPackageKnowsHowSetsOfCellsAreHeld() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.vantage.cells")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.roaringbitmap")
                .check(MAIN);
    }

    @Test
    void planningEngineKnowsNothingOfKafka() {
        noClasses()
                .that()
                .resideInAnyPackage("dev.vantage.rules", "dev.vantage.revision", "dev.vantage.library")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("dev.vantage.kafka", "org.apache.kafka..")
                .check(MAIN);
    }

    @Test
    void connectorsKnowNothingOfFlinkOrTheJobs() {
        noClasses()
                .that(in("connectors"))
                .should()
                .dependOnClassesThat(
                        in("pipeline").or(in("cli")).or(resideInAnyPackage("org.apache.flink..", "picocli..")))
                .check(MAIN);
    }

    @Test
    void onlyTheCommandLineHoldsABroker() {
        noClasses()
                .that(DescribedPredicate.not(in("cli")))
                .should()
                .dependOnClassesThat(in("cli").or(resideInAnyPackage("kafka..")))
                .check(MAIN);
    }

    @Test
    void classIsPublicOnlyIfAnotherPackageNeedsIt() {
        assertThat(MAIN.stream()
                        .filter(type ->
                                type.isTopLevelClass() && type.getModifiers().contains(JavaModifier.PUBLIC))
                        .filter(type -> !type.getPackageName().endsWith(".library")
                                && type.tryGetMethod("main", String[].class).isEmpty())
                        .filter(type -> !isNeededElsewhere(type) && !isService(type))
                        .map(JavaClass::getName))
                .isEmpty();
    }

    private static boolean isService(JavaClass type) {
        return type.getRawInterfaces().stream()
                .anyMatch(service -> Files.exists(Path.of("src/main/resources/META-INF/services", service.getName())));
    }

    /** Another package may name it, or only get it from a public method. */
    private static boolean isNeededElsewhere(JavaClass type) {
        return type.getDirectDependenciesToSelf().stream()
                        .anyMatch(use -> !use.getOriginClass().getPackage().equals(type.getPackage()))
                || type.getMethodsWithReturnTypeOfSelf().stream()
                        .flatMap(method -> method.getAccessesToSelf().stream())
                        .anyMatch(call -> !call.getOriginOwner().getPackage().equals(type.getPackage()));
    }

    /** Every package is a slice of its own, so a cycle between a package and its subpackage counts too. */
    @Test
    void packagesFormNoCycle() {
        slices().matching("dev.(**)").should().beFreeOfCycles().check(MAIN);
        // Whole trees of packages must not form a cycle either.
        slices().matching("dev.vantage.(*)..").should().beFreeOfCycles().check(MAIN);
    }
}

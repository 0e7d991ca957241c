package dev.snag.core;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.snag.runtime.thread.Muting;
import dev.snag.runtime.thread.ThreadState;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A package may use only those on lower floors. The architecture page draws the same floors. */
class FloorsTest {
    private static final String ROOT = "dev.snag.core";

    /** From the ground up. The empty name is the root package. */
    private static final List<List<String>> FLOORS = List.of(
            List.of("base"),
            List.of("text"),
            List.of("finding"),
            List.of("kinds"),
            List.of("suppress"),
            List.of("options", "triage"),
            List.of("report", "sharing"),
            List.of("advice", "coroutine", "library", "race", "order"),
            List.of("hunt"),
            List.of("weave", "deadlock"),
            List.of("analysis", "explore", "testing"),
            List.of("live"),
            List.of(""));

    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages(ROOT);

    @Test
    void everyPackageHasAFloor() {
        assertThat(CLASSES.stream().map(JavaClass::getPackageName).collect(Collectors.toSet()))
                .containsExactlyInAnyOrder(packagesFrom(0));
    }

    @Test
    void noPackageUsesItsOwnFloorOrAHigherOne() {
        for (int floor = 0; floor < FLOORS.size(); floor++) {
            for (String name : FLOORS.get(floor)) {
                String own = qualified(name);
                String[] others = Stream.of(packagesFrom(floor))
                        .filter(other -> !other.equals(own))
                        .toArray(String[]::new);
                noClasses()
                        .that()
                        .resideInAPackage(own)
                        .should()
                        .dependOnClassesThat()
                        .resideInAnyPackage(others)
                        .check(CLASSES);
            }
        }
    }

    @Test
    void thereIsNoCycle() {
        slices().matching("dev.snag.(**)").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void mutingHasOneHome() {
        noClasses()
                .that()
                .doNotBelongToAnyOf(Muting.class)
                .should()
                .setField(ThreadState.class, "muted")
                .check(CLASSES);
        noClasses()
                .that()
                .resideOutsideOfPackage("..explore..")
                .should()
                .callMethod(Muting.class, "set", ThreadState.class, boolean.class)
                .check(CLASSES);
    }

    private static String[] packagesFrom(int floor) {
        return FLOORS.stream()
                .skip(floor)
                .flatMap(List::stream)
                .map(FloorsTest::qualified)
                .toArray(String[]::new);
    }

    private static String qualified(String name) {
        return name.isEmpty() ? ROOT : ROOT + "." + name;
    }
}

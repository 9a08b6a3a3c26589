package org.changediag;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.properties.HasModifiers;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Keeps the layers, and keeps internal types out of the public API. */
class ArchitectureTest {
    private static final String ROOT = "org.changediag";

    /** A package, with its sub-packages, may use itself and the rows above its own. */
    private static final List<Set<String>> ROWS = List.of(
            Set.of("internal"),
            Set.of("law"),
            Set.of("data"),
            Set.of("model"),
            Set.of("policy", "basis", "evidence"),
            Set.of("simulation", "monitor", "unknown"),
            Set.of("risk"),
            Set.of("regression", "grid", "boundary", "baseline", "report"),
            Set.of("estimation", "calibration", "solving"),
            Set.of("io", "plot"),
            Set.of("experiment", "live"),
            Set.of("cli"));

    private static final List<JavaClass> PRODUCT = new ClassFileImporter()
            .importPackages(ROOT).stream().filter(ArchitectureTest::isProduct).toList();

    @Test
    void everyPackageHasARow() {
        assertThat(PRODUCT).isNotEmpty().filteredOn(type -> row(type) < 0).isEmpty();
    }

    @Test
    void aPackageUsesOnlyTheRowsAboveItsOwn() {
        assertThat(PRODUCT.stream()
                        .filter(type -> !isForwarder(type))
                        .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                        .filter(ArchitectureTest::breaksTheLayers)
                        .map(Dependency::getDescription))
                .isEmpty();
    }

    @Test
    void noPublicSignatureNamesAnInternalType() {
        assertThat(PRODUCT.stream()
                        .filter(ArchitectureTest::isApi)
                        .flatMap(type -> type.getMembers().stream())
                        .filter(member -> isVisible(member) && namesInternalType(member))
                        .map(member -> member.getOwner().getSimpleName() + "." + member.getName()))
                .as("only the hidden methods of Execution")
                .containsExactlyInAnyOrder("Execution.with", "Execution.runner");
    }

    @Test
    void noPublicTypeExtendsAnInternalOne() {
        assertThat(PRODUCT)
                .filteredOn(ArchitectureTest::isApi)
                .filteredOn(type -> Stream.concat(type.getSuperclass().stream(), type.getInterfaces().stream())
                        .flatMap(parent -> parent.getAllInvolvedRawTypes().stream())
                        .anyMatch(ArchitectureTest::isInternal))
                .isEmpty();
    }

    /** Tests are told apart by their source, since each Maven profile builds in a folder of its own. */
    private static boolean isProduct(JavaClass type) {
        String file = type.getSourceCodeLocation().getSourceFileName();
        return Files.exists(Path.of("src/main/java", type.getPackageName().replace('.', '/'), file));
    }

    /** A released type that has moved stays behind, deprecated, and calls its successor. */
    private static boolean isForwarder(JavaClass type) {
        return type.getName().startsWith(ROOT + ".io.Monitors")
                || type.getName().equals(ROOT + ".model.Familiarity");
    }

    private static boolean breaksTheLayers(Dependency use) {
        JavaClass user = use.getOriginClass();
        JavaClass used = use.getTargetClass();
        return isOurs(used) && !topPackage(used).equals(topPackage(user)) && row(used) >= row(user);
    }

    private static int row(JavaClass type) {
        return IntStream.range(0, ROWS.size())
                .filter(row -> ROWS.get(row).contains(topPackage(type)))
                .findFirst()
                .orElse(-1);
    }

    /** The root package and the internal one use each other, and count as one. */
    private static String topPackage(JavaClass type) {
        String[] parts = type.getPackageName().split("\\.", -1);
        return parts.length > 2 ? parts[2] : "internal";
    }

    private static boolean isOurs(JavaClass type) {
        return type.getPackageName().startsWith(ROOT);
    }

    private static boolean isInternal(JavaClass type) {
        return isOurs(type) && type.getPackageName().contains(".internal");
    }

    private static boolean isApi(JavaClass type) {
        return !isInternal(type)
                && isVisible(type)
                && type.getEnclosingClass().map(ArchitectureTest::isApi).orElse(true);
    }

    private static boolean isVisible(HasModifiers element) {
        Set<JavaModifier> modifiers = element.getModifiers();
        return modifiers.contains(JavaModifier.PUBLIC) || modifiers.contains(JavaModifier.PROTECTED);
    }

    private static boolean namesInternalType(JavaMember member) {
        return member.getAllInvolvedRawTypes().stream().anyMatch(ArchitectureTest::isInternal);
    }
}

package gridless;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Data flows one way, and the Fiji jar needs nothing that Fiji lacks. */
class ArchitectureTest {
  private static final JavaClasses MAIN =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("gridless");

  /** The packages, from the lowest up, as the manual lists them. */
  private static List<String> layers() throws IOException {
    return Pattern.compile("(?m)^\\| `([a-z.]+)` \\|")
        .matcher(Files.readString(Path.of("docs/development.md")))
        .results()
        .map(row -> row.group(1).equals("gridless") ? "gridless" : "gridless." + row.group(1))
        .toList();
  }

  @Test
  void eachPackageUsesOnlyThoseBeforeIt() throws IOException {
    List<String> layers = layers();
    assertEquals(
        new TreeSet<>(layers),
        MAIN.stream()
            .map(JavaClass::getPackageName)
            .collect(Collectors.toCollection(TreeSet::new)));

    Set<String> upwards = new TreeSet<>();
    for (JavaClass type : MAIN) {
      type.getDirectDependenciesFromSelf().stream()
          .filter(
              use ->
                  layers.indexOf(use.getTargetClass().getPackageName())
                      > layers.indexOf(type.getPackageName()))
          .forEach(use -> upwards.add(use.getDescription()));
    }
    assertEquals(Set.of(), upwards);
  }

  @Test
  void theTwoSolversKnowNothingOfEachOther() {
    noClasses()
        .that()
        .resideInAPackage("gridless.fit.fibre..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("gridless.fit.blasso..")
        .check(MAIN);
  }

  @Test
  void onlyTheApiCallsASolver() {
    noClasses()
        .that()
        .resideOutsideOfPackages("gridless", "gridless.fit..", "gridless.dynamics..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("gridless.fit..")
        .check(MAIN);
  }

  @Test
  void theCoreAndTheTablesKnowNeitherImageJNorSciJava() {
    noClasses()
        .that()
        .resideOutsideOfPackages(
            "gridless.io..",
            "gridless.imagej..",
            "gridless.review..",
            "gridless.batch",
            "gridless.command..",
            "gridless.cli")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("ij..", "org.scijava..", "java.awt..")
        .check(MAIN);
  }

  @Test
  void onlyWindowsAndDialogsKnowSwing() {
    noClasses()
        .that()
        .resideOutsideOfPackages("gridless.review.window", "gridless.command.dialog")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("javax.swing..")
        .check(MAIN);
  }

  @Test
  void onlyFilesAndFlagsUseLibrariesThatFijiLacks() {
    classes()
        .that()
        .resideOutsideOfPackages("gridless.io..", "gridless.cli")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "gridless..",
            "java..",
            "javax..",
            "ij..",
            "org.scijava..",
            "net.imglib2..",
            "org.apache.commons.math3..",
            "org.jspecify.annotations")
        .check(MAIN);
    noClasses()
        .that()
        .resideOutsideOfPackage("gridless.cli")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("picocli..")
        .check(MAIN);
  }
}

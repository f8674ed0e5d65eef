package gridless;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

/** Data flows one way, and the Fiji jar needs nothing that Fiji lacks. */
class ArchitectureTest {
  private static final JavaClasses MAIN =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("gridless");

  @Test
  void theCoreKnowsNeitherImageJNorSciJava() {
    noClasses()
        .that()
        .resideOutsideOfPackages(
            "gridless.imagej",
            "gridless.review",
            "gridless.window",
            "gridless.batch",
            "gridless.command",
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
        .resideOutsideOfPackages("gridless.window", "gridless.command")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("javax.swing..")
        .check(MAIN);
  }

  @Test
  void packagesFormNoCycle() {
    slices().matching("(**)").should().beFreeOfCycles().check(MAIN);
  }

  @Test
  void onlyTheCommandLineUsesLibrariesThatFijiLacks() {
    classes()
        .that()
        .resideOutsideOfPackage("gridless.cli")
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
  }
}
